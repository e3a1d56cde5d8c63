using Dcbpv.Generator.Core;
using static Dcbpv.Generator.Core.Term;

namespace Dcbpv.Tests.Oracle;

/// <summary>How a run ends.</summary>
internal enum Ending
{
    /// <summary><c>return V, nil</c>.</summary>
    Returned,

    /// <summary><c>λx M, nil</c> or <c>λ_i M_i, nil</c>.</summary>
    Waiting,

    /// <summary>An erased thunk forced with nothing that takes its result, like the paper's <c>force z, K</c>.</summary>
    Erased,

    /// <summary><c>error e, K, m, s</c>.</summary>
    Error,

    /// <summary>An operation with neither a handler nor hardware, or a choice among no alternatives.</summary>
    Unhandled,

    /// <summary>A number has left the range of <c>long</c>.</summary>
    Overflow,

    /// <summary>The bound on steps was reached first. No configuration is terminal in this way.</summary>
    OutOfSteps,
}

/// <summary>The terminal configurations of <c>fig:ckmachine</c> and <c>fig:opsemprint</c>, told by their form and not by trying a step.</summary>
internal static class Terminal
{
    /// <summary>Null if the configuration is not terminal.</summary>
    public static Ending? Classify(Configuration now) => ComplexValues.FirstComplexOperand(now.M) >= 0 ? null : now.M switch
    {
        Return { Value: Operate operate } => Operators.Apply(operate) is null ? Ending.Overflow : null,
        Return returned when now.K is null && !ComplexValues.IsComplex(returned.Value) => Ending.Returned,
        Lambda or Term.Object when now.K is null => Ending.Waiting,
        Force force when StandIn.Is(force.Value) && !StandIn.IsAwaited(now.K) => Ending.Erased,
        Perform perform when Handling.FindHandler(now.K, perform.Operation.Effect, out var occurrence) is null =>
            (occurrence == 0 ? Hardware.PreludeOperation(perform) : null) switch
            {
                "error" => Ending.Error,
                "print" or "write" => null,
                "read" when now.Cell is not null => null,
                "choose" when Hardware.Alternatives(perform) > 0 => null,
                _ => Ending.Unhandled,
            },
        _ => null,
    };
}
