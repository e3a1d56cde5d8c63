using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Core;

/// <summary>What the kernel needs from outside: proofs, and someone to tell. Neither can make it accept anything.</summary>
internal interface IKernelClient : IProofSearch
{
    string Show(Evaluator evaluator, Value value);

    /// <summary>Called while the evaluator's context is that of the finding.</summary>
    void Report(Evaluator evaluator, Finding finding);
}

/// <summary>A reason why a declaration is not admitted.</summary>
internal abstract record Finding(Span Span)
{
    /// <summary>A call that may not end. With a <paramref name="Measure"/>, that is the claim about <c>decreases</c> that failed.</summary>
    public sealed record Endless(Span Span, string Callee, Value? Measure) : Finding(Span);

    /// <summary>A <c>decreases</c> calls the recursion that it is to justify.</summary>
    public sealed record CircularMeasure(Span Span, string Callee) : Finding(Span);

    /// <summary>A data type or an effect mentions a definition that depends on it, and that would vouch for itself that way.</summary>
    public sealed record CircularType(Span Span, Declaration Type, Declaration Called) : Finding(Span);

    public sealed record BrokenPromise(Span Span, Definition Definition, Value Claim) : Finding(Span);

    public sealed record NotPositive(DataDeclaration Data, Binder Field) : Finding(Field.Span);

    /// <summary>A handler, with no <c>Div</c>, of an effect that mentions itself.</summary>
    public sealed record Knot(Span Span, EffectDeclaration Effect) : Finding(Span);

    /// <summary>A typing rule is broken, which elaboration should have seen.</summary>
    public sealed record IllTyped(Span Span, string Reason) : Finding(Span);
}
