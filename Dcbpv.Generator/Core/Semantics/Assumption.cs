namespace Dcbpv.Generator.Core;

/// <summary>One thing that is known at a point of a program, just as it was written. Recording one computes nothing.</summary>
internal abstract record Assumption
{
    /// <summary>A variable, whose type may say something, as may the <c>ensures</c> of a call that it is bound to.</summary>
    public sealed record Declared(Value.Variable Variable) : Assumption;

    public sealed record Condition(Value Test, bool Truth) : Assumption;

    /// <summary>Two values are equal at a type, which may be left out if it is a data type or a primitive.</summary>
    public sealed record Equation(Value Left, Value Right, Value? Type) : Assumption;

    /// <summary>None of the first <paramref name="Count"/> arms fits the scrutinee.</summary>
    public sealed record Unmatched(IReadOnlyList<Arm> Arms, int Count, Value Scrutinee) : Assumption;

    /// <summary>An equality that is in solved form already.</summary>
    public sealed record Given(Equality Equality) : Assumption;
}

/// <summary>The solved form of an assumption, which evaluation can use.</summary>
internal abstract record Equality
{
    public sealed record Refined(Value.Variable Variable, Value Value) : Equality;

    /// <summary>A stuck value, or the thunk of a computation that has been run, equals another value at a type.</summary>
    public sealed record Rewrite(Value Stuck, Value Result, Value? Type = null) : Equality;

    /// <summary>An equation that was too much work to solve. Only proofs use it.</summary>
    public sealed record Unsolved(Value Left, Value Right) : Equality;

    /// <summary>This point cannot be reached.</summary>
    public sealed record Contradiction : Equality;
}

/// <summary>All that is known at one point, which can be returned to later.</summary>
internal sealed class Assumptions(Assumption latest, Assumptions? earlier)
{
    public Assumption Latest { get; } = latest;

    public Assumptions? Earlier { get; } = earlier;

    public int Count { get; } = (earlier?.Count ?? 0) + 1;

    /// <summary>The solved form of them all, which is up to date if <see cref="SolvedIn"/> is the context's present round.</summary>
    public Equalities? Solved { get; set; }

    public int SolvedIn { get; set; }
}

/// <summary>A list of equalities, latest first. No two lists of one context have the same version.</summary>
internal sealed class Equalities(Equality latest, Equalities? earlier, int version)
{
    public Equality Latest { get; } = latest;

    public Equalities? Earlier { get; } = earlier;

    public int Count { get; } = (earlier?.Count ?? 0) + 1;

    public int Version { get; } = version;
}
