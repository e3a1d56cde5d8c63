using System.Text;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Syntax.Lexing;

/// <summary>
/// Reads C#'s regular, verbatim and raw strings. Unlike in C#, a line break inside one is always <c>\n</c>,
/// so that a program means the same however it was checked out.
/// </summary>
internal static class StringLiteral
{
    public static Token Read(string text, int start) =>
        text[start] == '@' ? ReadVerbatim(text, start)
        : CountQuotes(text, start) is >= 3 and var quotes ? ReadRaw(text, start, quotes)
        : ReadRegular(text, start);

    public static Token ReadChar(string text, int start)
    {
        var first = text.At(start + 1);
        var (value, end) = first == '\\' ? ReadEscape(text, start + 1) : (first == '\'' || EndsLine(first) ? null : first.ToString(), start + 2);
        return value is [var only] && text.At(end) == '\''
            ? new Token(TokenKind.Char, new(start, end + 1)) { Details = new() { Number = only } }
            : Token.Bad(SyntaxErrors.FromCSharp(Strays.Quoted(text, start, static quote => quote == '\''), Habit.SingleQuotes));
    }

    /// <summary>Reads the escape whose backslash is at <paramref name="start"/>. The value is null if it is malformed.</summary>
    public static (string? Value, int End) ReadEscape(string text, int start)
    {
        var letter = text.At(start + 1);
        if ("'\"\\0abefnrtv".IndexOf(letter) is >= 0 and var simple)
        {
            return ("'\"\\\0\a\b\u001B\f\n\r\t\v"[simple].ToString(), start + 2);
        }

        var (fewest, most) = letter switch { 'x' => (1, 4), 'u' => (4, 4), 'U' => (8, 8), _ => (1, 0) };
        var code = 0L;
        var count = 0;
        for (; count < most && Characters.DigitValue(text.At(start + 2 + count)) is < 16 and var digit; count++)
        {
            code = (code * 16) + digit;
        }

        var value = count < fewest || code > 0x10FFFF ? null : code > char.MaxValue ? char.ConvertFromUtf32((int)code) : ((char)code).ToString();
        return (value, EndsLine(letter) ? start + 1 : start + 2 + count);
    }

    private static bool EndsLine(char c) => c == '\0' || SourceFile.IsLineBreak(c);

    private static int CountQuotes(string text, int start) => text.SkipWhile(start, static c => c == '"') - start;

    private static string UnifyLineBreaks(string text) => text.Replace("\r\n", "\n").Replace('\r', '\n');

    private static Token ReadRegular(string text, int start)
    {
        var value = new StringBuilder();
        Problem? problem = null;
        var offset = start + 1;
        while (text.At(offset) != '"')
        {
            if (EndsLine(text.At(offset)))
            {
                var span = new Span(start, offset);
                var endsCurly = text.Slice(span).Any(Strays.IsCurlyDoubleQuote);
                return Token.Bad(endsCurly ? SyntaxErrors.CurlyQuotes(span) : SyntaxErrors.UnclosedString(span, "'\"' on the same line"));
            }

            if (text[offset] == '\\')
            {
                var (escaped, end) = ReadEscape(text, offset);
                problem ??= escaped is null ? SyntaxErrors.BadEscape(new(offset, end), text.Slice(new(offset, end))) : null;
                value.Append(escaped);
                offset = end;
            }
            else
            {
                value.Append(text[offset++]);
            }
        }

        return problem is null ? new(TokenKind.Text, new(start, offset + 1), value.ToString()) : Token.Bad(new(start, offset + 1), problem);
    }

    private static Token ReadVerbatim(string text, int start)
    {
        var close = text.IndexOf('"', start + 2);
        while (close >= 0 && text.At(close + 1) == '"')
        {
            close = text.IndexOf('"', close + 2);
        }

        return close < 0
            ? Token.Bad(new(start, text.Length), SyntaxErrors.UnclosedString(new(start, start + 2), "'\"'"))
            : new(TokenKind.Text, new(start, close + 1), UnifyLineBreaks(text.Slice(new(start + 2, close)).Replace("\"\"", "\"")));
    }

    private static Token ReadRaw(string text, int start, int quotes)
    {
        var delimiter = new string('"', quotes);
        var first = start + quotes;
        var isMultiline = SourceFile.IsLineBreak(text.At(text.SkipWhile(first, Characters.IsSpace)));
        var close = text.IndexOf(delimiter, first, StringComparison.Ordinal);
        if (close < 0 || (!isMultiline && text.Slice(new(first, close)).Any(SourceFile.IsLineBreak)))
        {
            var closer = isMultiline ? delimiter : delimiter + " on the same line";
            return Token.Bad(new(start, isMultiline ? text.Length : text.EndOfLine(first)), SyntaxErrors.UnclosedString(new(start, first), closer));
        }

        var closing = new Span(close, close + CountQuotes(text, close));
        var span = new Span(start, closing.End);
        if (closing.End > close + quotes)
        {
            return Token.Bad(span, SyntaxErrors.RawStringQuotes(closing, quotes));
        }

        var content = text.Slice(new(first, close));
        return (isMultiline ? RemoveMargin(content) : content) is { } value ? new(TokenKind.Text, span, value) : Token.Bad(span, SyntaxErrors.RawStringLayout(closing));
    }

    /// <summary>The lines between the first and the last, less the last one's indentation; null if they do not all have it.</summary>
    private static string? RemoveMargin(string content)
    {
        var lines = UnifyLineBreaks(content).Split('\n');
        var margin = lines[lines.Length - 1];
        var inner = lines.Skip(1).Take(lines.Length - 2).ToList();
        bool HasMargin(string line) => line.StartsWith(margin, StringComparison.Ordinal);
        return inner.Count > 0 && margin.All(Characters.IsSpace) && inner.All(line => HasMargin(line) || line.All(Characters.IsSpace))
            ? string.Join("\n", inner.Select(line => HasMargin(line) ? line.Substring(margin.Length) : ""))
            : null;
    }
}
