using System.Globalization;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Syntax.Lexing;

/// <summary>Reads text that is no token, taking as much as the writer meant as one, so that it gives one error.</summary>
internal static class Strays
{
    public static bool IsCurlyDoubleQuote(char c) => c is '\u201C' or '\u201D' or '\u201E' or '\u00AB' or '\u00BB';

    /// <summary>An assignment operator of C#, which would otherwise pass for two of ours; null if there is none.</summary>
    public static Token? ReadOperator(string text, int start) => (text[start], text.At(start + 1)) switch
    {
        ('+', '+') or ('-', '-') or ('+' or '-' or '*' or '/' or '%', '=') => FromCSharp(start, start + 2, Habit.Assignment),
        _ => null,
    };

    public static Token Read(string text, int start)
    {
        var c = text[start];
        var one = new Span(start, start + 1);
        if (IsCurlyDoubleQuote(c))
        {
            return Token.Bad(SyntaxErrors.CurlyQuotes(Quoted(text, start, static q => q == '"' || IsCurlyDoubleQuote(q))));
        }

        if (IsCurlySingleQuote(c))
        {
            return Token.Bad(SyntaxErrors.CurlyQuotes(Quoted(text, start, IsCurlySingleQuote)));
        }

        if (LookAlike(c) is { } meant)
        {
            return Token.Bad(SyntaxErrors.LookAlike(one, c, meant));
        }

        return char.IsSurrogatePair(text, start)
            ? Token.Bad(SyntaxErrors.StrayCharacter(new(start, start + 2), char.ConvertToUtf32(text, start), text.Substring(start, 2)))
            : Token.Bad(SyntaxErrors.StrayCharacter(one, c, IsVisible(c) ? c.ToString() : null));
    }

    private static bool IsCurlySingleQuote(char c) => c is '\u2018' or '\u2019' or '\u201A';

    private static bool IsVisible(char c) => char.GetUnicodeCategory(c) is not (UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.Surrogate);

    private static Token FromCSharp(int start, int end, Habit habit) => Token.Bad(SyntaxErrors.FromCSharp(new(start, end), habit));

    /// <summary>From an opening quote to the closing one, or to the end of the line.</summary>
    public static Span Quoted(string text, int start, Func<char, bool> closes)
    {
        var end = text.SkipWhile(start + 1, c => !closes(c) && !SourceFile.IsLineBreak(c));
        return new(start, closes(text.At(end)) ? end + 1 : end);
    }

    /// <summary>What a word processor or a paper's typesetting made this character from.</summary>
    private static string? LookAlike(char c) => c switch
    {
        '\u2010' or '\u2011' or '\u2013' or '\u2014' or '\u2212' => "-",
        '\u2192' => "->",
        '\u21D2' => "=>",
        '\u2260' => "!=",
        '\u2264' => "<=",
        '\u2265' => ">=",
        '\u00D7' => "*",
        '\u037E' => ";",
        >= '\uFF01' and <= '\uFF5E' => ((char)(c - 0xFEE0)).ToString(),
        _ => null,
    };
}
