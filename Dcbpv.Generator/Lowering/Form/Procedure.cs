using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>A first-order function with no free variables. Passes replace its body with one that means the same.</summary>
/// <param name="name">The user's name for the nearest definition; several procedures may share it.</param>
/// <param name="parameters">What its arguments are converted to and bound to.</param>
/// <param name="result">What its result is converted to.</param>
internal sealed class Procedure(string name, Local[] parameters, Representation result)
{
    public string Name { get; } = name;

    public Local[] Parameters { get; set; } = parameters;

    public Representation Result { get; } = result;

    /// <summary>Null for a definition of another module that can only be called.</summary>
    public Block? Body { get; set; }

    /// <summary>The <c>def</c> or <c>val</c> that it is, if other modules or the facade rely on its name and convention.</summary>
    public Declaration? Declaration { get; init; }

    /// <summary>Its code is in another module's class; a body here only serves the optimiser.</summary>
    public bool IsImported { get; init; }

    /// <summary>It is a clause that runs at the place of its operation.</summary>
    public bool IsPlacedClause { get; init; }

    /// <summary>It returns in parts what a wrapper builds, and must stay apart for that wrapper to be inlined.</summary>
    public bool IsWorker { get; init; }

    /// <summary>It is a piece of the code that computes a <c>val</c>.</summary>
    public bool RunsOnce { get; set; }

    /// <summary>What its declared row allows it to perform.</summary>
    public EffectSet Bound { get; init; } = EffectSet.Any;

    /// <summary>How many specialisations lie between it and the source.</summary>
    public int Generation { get; init; }

    /// <summary>The worst among the recursive definitions whose code it holds.</summary>
    public Recursion Recursion { get; set; }

    /// <summary>Makes a block the body of a procedure that takes its free variables, then the parameters.</summary>
    public static Lifted Lift(string name, Block body, Local[] parameters, Representation? result = null)
    {
        var captures = body.FreeVariables(parameters);
        return new Lifted(new Procedure(name, [.. captures, .. parameters], result ?? body.Result.Yields ?? Representation.Uniform) { Body = body }, captures);
    }

    /// <summary>A procedure of the next generation, for a pass to write a specialised form of this one's code into.</summary>
    public Procedure Specialised(Local[] parameters, Representation result, EffectSet bound) =>
        new(Name, parameters, result) { Bound = bound, Generation = Generation + 1, Recursion = Recursion };

    /// <summary>Notes that it has taken in code of another procedure.</summary>
    public void Absorb(Procedure other) => Recursion = other.Recursion > Recursion ? other.Recursion : Recursion;

    public override string ToString() => Name;
}

/// <summary>What the checker found of a definition that may call itself.</summary>
internal enum Recursion
{
    None,
    Ends,
    MayDiverge,
}

/// <summary>A procedure with the variables that its first parameters stand for.</summary>
internal sealed record Lifted(Procedure Procedure, Local[] Captures)
{
    public Instruction Call(params Operand[] arguments) => new(new Op.Call(Procedure), [.. Captures, .. arguments]);

    public Instruction Closure() => new(new Op.Closure(Procedure), [.. Captures]);
}
