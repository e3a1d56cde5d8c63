using System.Numerics;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax.Lexing;

namespace Dcbpv.Generator.Syntax.Parsing;

/// <summary>The literals that expressions and patterns share.</summary>
internal static class Literals
{
    public static bool At(Cursor cursor) => cursor.Current.Kind is (>= TokenKind.Number and <= TokenKind.Text) or TokenKind.True or TokenKind.False
        || (cursor.At(TokenKind.Minus) && cursor.Peek(1).Kind == TokenKind.Number);

    public static Expr Parse(Cursor cursor)
    {
        var start = cursor.Current.Span;
        var isNegative = cursor.Take(TokenKind.Minus);
        var span = start.To(cursor.Current.Span);
        if (cursor.Current is not { Kind: TokenKind.Number or TokenKind.Double or TokenKind.Decimal or TokenKind.Char, Details: { } token })
        {
            var other = cursor.Advance();
            return other.Kind == TokenKind.Text ? new Expr.Text(span, other.Value) : new Expr.Bool(span, other.Kind == TokenKind.True);
        }

        var number = isNegative ? -new BigInteger(token.Number) : token.Number;
        if (number < long.MinValue || number > long.MaxValue)
        {
            throw cursor.Fail(SyntaxErrors.OutOfRange(span));
        }

        return cursor.Advance().Kind switch
        {
            TokenKind.Number => new Expr.Number(span, number),
            TokenKind.Double => new Expr.Double(span, token.Double),
            TokenKind.Decimal => new Expr.Decimal(span, token.Decimal),
            _ => new Expr.Char(span, (char)token.Number),
        };
    }

    public static Expr ParseInterpolation(Cursor cursor)
    {
        var start = cursor.Advance().Span;
        var parts = new List<InterpolationPart>();
        while (!cursor.At(TokenKind.InterpolationEnd))
        {
            if (cursor.At(TokenKind.Text))
            {
                parts.Add(new(Parse(cursor), null));
                continue;
            }

            cursor.Expect(TokenKind.OpenParen, "'\"'");
            parts.Add(new(Expressions.Parse(cursor), cursor.Take(TokenKind.Colon) ? new Expr.Text(cursor.Current.Span, cursor.Expect(TokenKind.Text, "a format").Value) : null));
            cursor.Expect(TokenKind.CloseParen, "'}'");
        }

        return cursor.Current.Problem is { } unclosed ? throw cursor.Fail(unclosed) : new Expr.Interpolation(start.To(cursor.Advance().Span), parts);
    }
}
