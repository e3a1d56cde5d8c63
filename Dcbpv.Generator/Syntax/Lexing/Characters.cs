using System.Globalization;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Syntax.Lexing;

/// <summary>C#'s classes of characters.</summary>
internal static class Characters
{
    /// <summary>What a decoder leaves in place of bytes that it cannot read.</summary>
    public const char Undecodable = '\uFFFD';

    /// <summary>The character at an offset, or NUL past the end.</summary>
    public static char At(this string text, int offset) => offset < text.Length ? text[offset] : '\0';

    public static bool IsSpace(char c) => (char.IsWhiteSpace(c) && !SourceFile.IsLineBreak(c)) || c is '\uFEFF' or '\u200B' or '\u2060' or '\u001A';

    public static bool IsDigit(char c) => c is >= '0' and <= '9';

    public static bool StartsName(char c) => c == '_' || char.IsLetter(c) || char.GetUnicodeCategory(c) == UnicodeCategory.LetterNumber;

    public static bool ContinuesName(char c) => StartsName(c) || char.GetUnicodeCategory(c)
        is UnicodeCategory.DecimalDigitNumber or UnicodeCategory.ConnectorPunctuation or UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    /// <summary>The value of a hexadecimal digit, or 16 for any other character.</summary>
    public static int DigitValue(char c) => c switch
    {
        >= '0' and <= '9' => c - '0',
        >= 'a' and <= 'f' => c - 'a' + 10,
        >= 'A' and <= 'F' => c - 'A' + 10,
        _ => 16,
    };

    /// <summary>The first offset from <paramref name="offset"/> on whose character fails the test.</summary>
    public static int SkipWhile(this string text, int offset, Func<char, bool> test)
    {
        while (offset < text.Length && test(text[offset]))
        {
            offset++;
        }

        return offset;
    }

    public static int EndOfLine(this string text, int offset) => text.SkipWhile(offset, static c => !SourceFile.IsLineBreak(c));

    public static string Slice(this string text, Span span) => text.Substring(span.Start, span.End - span.Start);
}
