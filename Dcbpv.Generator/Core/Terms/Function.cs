namespace Dcbpv.Generator.Core;

/// <summary>
/// The signature of a <c>def</c>, top-level or local. <c>requires</c> is its last parameter. The result is a computation type,
/// so the body may go on to pop more arguments; it, the row and the measure are over the parameters.
/// </summary>
internal sealed record Signature(Binder[] Parameters, Term Result, Term Row, Term? Measure)
{
    public Postcondition? Ensures { get; init; }

    /// <summary>The type of the definition as a value.</summary>
    public Term ThunkType() => TermFactory.ThunkType(Parameters, Result, Row);
}

/// <summary><c>ensures</c>: a <c>Bool</c> over the parameters and the result.</summary>
internal sealed record Postcondition(Binder Result, Term Condition);

/// <summary>A <c>def</c> in a block. The body is over the signature's parameters, and means <c>λ parameters. Body</c>.</summary>
internal sealed record LocalDefinition(Binder Name, Signature Signature, Term Body);
