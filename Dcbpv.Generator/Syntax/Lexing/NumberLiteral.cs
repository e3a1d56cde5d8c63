using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Syntax.Lexing;

/// <summary>Reads C#'s integer literals. The parser checks the range of <c>long</c>, since that depends on the sign.</summary>
internal static class NumberLiteral
{
    public static Token Read(string text, int start)
    {
        var radix = (text[start], text.At(start + 1)) switch
        {
            ('0', 'x' or 'X') => 16u,
            ('0', 'b' or 'B') => 2u,
            _ => 10u,
        };
        var first = radix == 10 ? start : start + 2;
        var last = text.SkipWhile(first, c => c == '_' || Characters.DigitValue(c) < radix);
        var span = new Span(start, text.SkipWhile(last, Characters.ContinuesName));
        if (text.At(span.End) == '.' && Characters.IsDigit(text.At(span.End + 1)))
        {
            span = new(start, text.SkipWhile(span.End + 1, Characters.ContinuesName));
        }

        var suffix = text.Slice(new(last, span.End));
        if (last == first || text[last - 1] == '_' || suffix is not ("" or "L" or "l"))
        {
            return Token.Bad(SyntaxErrors.MalformedNumber(span, text.Slice(span)));
        }

        var value = 0ul;
        foreach (var digit in text.Slice(new(first, last)).Where(c => c != '_').Select(c => (ulong)Characters.DigitValue(c)))
        {
            value = value > (ulong.MaxValue - digit) / radix ? ulong.MaxValue : (value * radix) + digit;
        }

        return new Token(TokenKind.Number, span) { Details = new() { Number = value } };
    }
}
