using System.Globalization;

namespace Dcbpv.Tests.Truth.Generation;

// What the rest of a program has to know of each declaration.

/// <summary>A term that is at hand, mostly a variable.</summary>
internal sealed record Source(string Text, Sort Sort)
{
    /// <summary>The variable that it was matched out of.</summary>
    public string? Whole { get; init; }

    public override string ToString() => $"{Text}: {Sort}";
}

/// <summary>A data type with one argument, a <c>Nat</c>.</summary>
internal sealed record Family(string Name, string Index, List<Variant> Variants)
{
    public static readonly Family Fin = new("Fin", "n", [new Variant("Fin", [new Source("value", Sort.Nat)], "(value < n)")]);
}

/// <summary>A constructor with fields. It may fix the index, or make it one more than its implicit <see cref="Predecessor"/>.</summary>
internal sealed record Variant(string Name, Source[] Fields, string? Requires)
{
    public string? FixedIndex { get; init; }

    public string? Predecessor { get; init; }
}

/// <summary>A def that gives one of two types, or of two computation types, by a condition on its parameter.</summary>
/// <param name="Bound">The condition on a <c>Nat</c> is that it is below this. That on a <c>Bool</c> is that it is true.</param>
internal sealed record TypeChooser(string Name, Source Parameter, int Bound, Sort WhenTrue, Sort WhenFalse, bool IsComputation)
{
    public string ConditionOn(string argument) => Parameter.Sort == Sort.Bool ? argument : $"({argument} < {Bound})";

    /// <summary>The type for an argument, computed if that is a literal.</summary>
    public Sort At(string argument) =>
        bool.TryParse(argument, out var truth) ? Case(truth)
        : int.TryParse(argument, CultureInfo.InvariantCulture, out var number) ? Case(number < Bound)
        : new Sort.Computed(this, argument);

    public Sort Case(bool holds) => holds ? WhenTrue : WhenFalse;
}

/// <summary>The signature of a def or of an operation.</summary>
internal sealed class Callee(string name, Source[] parameters, Sort result)
{
    public string Name { get; } = name;

    public Source[] Parameters { get; } = parameters;

    public Sort Result { get; } = result;

    public string? Requires { get; init; }

    public string? Measure { get; set; }

    /// <summary>The effect that it uses, or belongs to.</summary>
    public string? Effect { get; init; }

    public override string ToString() =>
        $"{Name}({string.Join<Source>(", ", Parameters)}): {Result}{(Requires is null ? "" : $" requires {Requires}")}";
}
