using System.Numerics;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax.Lexing;

namespace Dcbpv.Generator.Syntax.Parsing;

/// <summary>The literals that expressions and patterns share.</summary>
internal static class Literals
{
    public static bool At(Cursor cursor) => cursor.Current.Kind is TokenKind.Number or TokenKind.Text or TokenKind.True or TokenKind.False
        || (cursor.At(TokenKind.Minus) && cursor.Peek(1).Kind == TokenKind.Number);

    public static Expr Parse(Cursor cursor)
    {
        var start = cursor.Current.Span;
        var isNegative = cursor.Take(TokenKind.Minus);
        var token = cursor.Current;
        var span = start.To(token.Span);
        var number = isNegative ? -new BigInteger(token.Number) : token.Number;
        if (number < long.MinValue || number > long.MaxValue)
        {
            throw cursor.Fail(SyntaxErrors.OutOfRange(span));
        }

        return cursor.Advance().Kind switch
        {
            TokenKind.Number => new Expr.Number(span, number),
            TokenKind.Text => new Expr.Text(span, token.Value),
            _ => new Expr.Bool(span, token.Kind == TokenKind.True),
        };
    }
}
