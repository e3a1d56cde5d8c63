using System.Numerics;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Syntax;

internal abstract record PatternSyntax(Span Span)
{
    /// <summary>Stands where a syntax error has been reported.</summary>
    public sealed record Missing(Span Span) : PatternSyntax(Span);

    /// <summary>A variable, <c>_</c>, <c>refl</c> or a constructor without fields: the type of the scrutinee decides.</summary>
    public sealed record Name(Span Span, string Text) : PatternSyntax(Span);

    /// <summary><c>C(p, q)</c>, <c>C[k](p)</c>, <c>C()</c> or <c>D.C</c>.</summary>
    public sealed record Constructor(Span Span, QualifiedName Path, IReadOnlyList<Identifier> Implicits, IReadOnlyList<PatternSyntax> Fields) : PatternSyntax(Span);

    /// <summary>No item, or two and more.</summary>
    public sealed record Tuple(Span Span, IReadOnlyList<PatternSyntax> Items) : PatternSyntax(Span);

    /// <summary><c>[]</c> or <c>[p, q]</c>.</summary>
    public sealed record List(Span Span, IReadOnlyList<PatternSyntax> Items) : PatternSyntax(Span);

    /// <summary>An integer, character, string or truth value.</summary>
    public sealed record Literal(Span Span, Expr Value) : PatternSyntax(Span);

    /// <summary><c>k + 1</c>, with any positive offset.</summary>
    public sealed record Plus(Span Span, PatternSyntax Rest, BigInteger Offset) : PatternSyntax(Span);
}
