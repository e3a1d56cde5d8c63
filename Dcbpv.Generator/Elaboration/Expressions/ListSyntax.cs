using Dcbpv.Generator.Core;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Brackets stand for <c>Cons</c> and <c>Nil</c> of whichever type is expected, so a vector can be written <c>[1, 2]</c> too.</summary>
internal static class ListSyntax
{
    private const string Empty = "Nil";
    private const string Link = "Cons";

    public static bool Suits(DataDeclaration data) => data.ConstructorNamed(Empty) is not null && data.ConstructorNamed(Link) is not null;

    public static Expr AsConstructors(Expr.List list, DataDeclaration data) => list.Items.Reverse().Aggregate(
        (Expr)new Resolved(new(list.Span.End - 1, list.Span.End), data, Empty).AppliedTo([]),
        (tail, head) => new Resolved(head.Span.To(list.Span), data, Link).AppliedTo([head, tail]));

    public static PatternSyntax AsConstructors(PatternSyntax.List list) => list.Items.Reverse().Aggregate(
        (PatternSyntax)new PatternSyntax.Constructor(list.Span, new QualifiedName([new Identifier(Empty, list.Span)]), [], []),
        (tail, head) => new PatternSyntax.Constructor(list.Span, new QualifiedName([new Identifier(Link, list.Span)]), [], [head, tail]));
}

/// <summary>A constructor that the checker has chosen itself, whatever its name means in scope.</summary>
internal sealed record Resolved(Diagnostics.Span Span, DataDeclaration Data, string Constructor) : Expr(Span)
{
    public Expr.Call AppliedTo(IReadOnlyList<Expr> arguments) => new(Span, this, arguments, IsImplicit: false);
}
