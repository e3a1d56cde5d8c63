using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>A handler, without the computation that it handles.</summary>
internal sealed class HandlerCode
{
    public required EffectDeclaration[] Effects { get; init; }

    /// <summary>The variables from outside that any of its clauses reads.</summary>
    public required Local[] Captures { get; init; }

    public required Local[] State { get; init; }

    /// <summary>Takes the captures, the result, then the state.</summary>
    public required Procedure OnReturn { get; init; }

    public required ClauseCode[] Clauses { get; set; }

    public required Representation Result { get; init; }

    /// <summary>What the row around the <c>handle</c> allows.</summary>
    public required EffectSet Bound { get; init; }

    public bool HandlesJust(EffectDeclaration[] effects) => Effects.All(effects.Contains) && effects.All(Effects.Contains);

    public Procedure CodeOf(Operation operation) => Clauses.First(clause => clause.Operation == operation).Code;
}

/// <summary>
/// A clause. Its code takes the handler's captures, its state, the operation's arguments, then <c>resume</c>.
/// Once <see cref="ClausePlacement"/> has run, it takes no <c>resume</c> and runs at the place of the operation.
/// </summary>
internal sealed record ClauseCode(Operation Operation, Procedure Code);
