using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax.Lexing;

namespace Dcbpv.Generator.Syntax.Parsing;

internal static class Patterns
{
    public static PatternSyntax Parse(Cursor cursor)
    {
        cursor.Descend();
        var start = cursor.Current.Span;
        var pattern = ParseSimple(cursor);
        while (cursor.Take(TokenKind.Plus))
        {
            if (!cursor.At(TokenKind.Number) || Literals.Parse(cursor) is not Expr.Number { Value.Sign: > 0 } offset)
            {
                throw cursor.Fail(SyntaxErrors.BadOffset(cursor.From(start)));
            }

            pattern = new PatternSyntax.Plus(cursor.From(start), pattern, offset.Value);
        }

        cursor.Depth--;
        return pattern;
    }

    /// <summary>Reads the <c>[k, n]</c> of a constructor pattern or a clause, if it is there.</summary>
    public static IReadOnlyList<Identifier> ParseImplicits(Cursor cursor) =>
        cursor.At(TokenKind.OpenBracket) ? Lists.Bracketed(cursor, static cursor => cursor.Name("a name for an implicit argument")) : [];

    private static PatternSyntax ParseSimple(Cursor cursor)
    {
        var first = cursor.Current;
        if (Literals.At(cursor))
        {
            var value = Literals.Parse(cursor);
            return new PatternSyntax.Literal(value.Span, value);
        }

        if (first.Kind is TokenKind.OpenParen or TokenKind.OpenBracket)
        {
            var items = Lists.Bracketed(cursor, Parse);
            var span = cursor.From(first.Span);
            return first.Kind == TokenKind.OpenBracket ? new PatternSyntax.List(span, items) : items is [var only] ? only : new PatternSyntax.Tuple(span, items);
        }

        var path = cursor.QualifiedName("a pattern");
        if (path.Parts.Count == 1 && cursor.Current.Kind is not (TokenKind.OpenParen or TokenKind.OpenBracket))
        {
            return new PatternSyntax.Name(first.Span, first.Value);
        }

        var implicits = ParseImplicits(cursor);
        var fields = cursor.At(TokenKind.OpenParen) ? Lists.Bracketed(cursor, Parse) : [];
        return new PatternSyntax.Constructor(cursor.From(first.Span), path, implicits, fields);
    }
}
