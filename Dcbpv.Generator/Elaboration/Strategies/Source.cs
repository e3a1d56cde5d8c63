using Dcbpv.Generator.Core;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>
/// A term of a call-by-value or call-by-name module. The translations follow types, so each is applied one layer at a time,
/// when the checker reaches the term and knows what is expected of it.
/// </summary>
internal sealed record Source(Expr Term) : Expr(Term.Span)
{
    public static Expr? OrNull(Expr? term) => term is null ? null : new Source(term);
}

/// <summary>A type of such a module, to be translated to a type of the given polarity.</summary>
internal sealed record SourceType(Expr Type, Polarity Polarity) : Expr(Type.Span);

/// <summary>The one row that every <c>U</c> of the translation carries.</summary>
internal sealed record ModuleRow(Diagnostics.Span Span) : Expr(Span);

/// <summary><c>U(B uses row)</c> with the module's row, whatever the name <c>U</c> means in scope.</summary>
internal sealed record ThunkType(Expr Computation) : Expr(Computation.Span);

/// <summary><c>Id[U(B uses row)](thunk M, thunk N)</c>, where <c>B</c> may be left to inference.</summary>
internal sealed record ThunkIdentity(Diagnostics.Span Span, Expr? Computation, Expr Left, Expr Right) : Expr(Span);
