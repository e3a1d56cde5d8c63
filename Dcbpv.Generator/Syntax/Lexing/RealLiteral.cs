using System.Globalization;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Syntax.Lexing;

/// <summary>Reads C#'s <c>double</c> and <c>decimal</c> literals.</summary>
internal static class RealLiteral
{
    /// <summary>The literal that starts here, or null if the digits have no fraction, exponent or suffix to make them one.</summary>
    public static Token? Read(string text, int start)
    {
        var whole = Digits(text, start);
        var fraction = text.At(whole) == '.' && Characters.IsDigit(text.At(whole + 1)) ? Digits(text, whole + 1) : whole;
        var sign = text.At(fraction + 1) is '+' or '-' ? 1 : 0;
        var end = text.At(fraction) is 'e' or 'E' && Characters.IsDigit(text.At(fraction + 1 + sign)) ? Digits(text, fraction + 1 + sign) : fraction;
        var span = new Span(start, text.SkipWhile(end, Characters.ContinuesName));
        var (digits, suffix) = (text.Slice(new(start, end)).Replace("_", ""), text.Slice(new(end, span.End)));
        return suffix switch
        {
            "f" or "F" => Token.Bad(SyntaxErrors.Single(span, text.Slice(span))),
            "m" or "M" when decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var exact) => new Token(TokenKind.Decimal, span) { Details = new() { Decimal = exact } },
            not ("m" or "M" or "d" or "D") when end == whole => null,
            "" or "d" or "D" when double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && !double.IsInfinity(number) => new Token(TokenKind.Double, span) { Details = new() { Double = number } },
            "" or "d" or "D" or "m" or "M" => Token.Bad(SyntaxErrors.RealOutOfRange(span, suffix is "m" or "M" ? "decimal" : "double")),
            _ => Token.Bad(SyntaxErrors.MalformedNumber(span, text.Slice(span))),
        };
    }

    private static int Digits(string text, int start) => text.SkipWhile(start, static c => c == '_' || Characters.IsDigit(c));
}
