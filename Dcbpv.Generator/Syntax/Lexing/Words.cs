using System.Globalization;
using System.Text;

namespace Dcbpv.Generator.Syntax.Lexing;

/// <summary>Reads identifiers, as C# spells them, and the reserved words.</summary>
internal static class Words
{
    /// <summary>The word at an offset, or null if none starts there.</summary>
    public static Token? Read(string text, int start)
    {
        var end = start;
        while (text.At(end) is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or '_' || (end > start && text.At(end) is >= '0' and <= '9'))
        {
            end++;
        }

        if (text.At(end) is '@' or '\\' or > '~')
        {
            return ReadBeyondAscii(text, start);
        }

        return end > start && text[start..end] is var word ? new(KindOf(word), new(start, end), word) : null;
    }

    private static Token? ReadBeyondAscii(string text, int start)
    {
        var isEscaped = text[start] == '@';
        var end = isEscaped ? start + 1 : start;
        StringBuilder? name = null;
        while (true)
        {
            var (c, next) = Decode(text, end);

            // An undecodable letter is reported once for the whole file, so it must not split its word.
            if (c == Characters.Undecodable || (name is null ? Characters.StartsName(c) : Characters.ContinuesName(c)))
            {
                (name ??= new()).Append(c);
            }
            else if (name is null || char.GetUnicodeCategory(c) != UnicodeCategory.Format)
            {
                break;
            }

            isEscaped |= next > end + 1;
            end = next;
        }

        return name?.ToString() is { } word ? new(isEscaped ? TokenKind.Name : KindOf(word), new(start, end), word) { IsEscaped = isEscaped } : null;
    }

    private static (char Value, int End) Decode(string text, int offset) =>
        text.At(offset) == '\\' && text.At(offset + 1) is 'u' or 'U' && StringLiteral.ReadEscape(text, offset) is ({ Length: 1 } value, var end)
            ? (value[0], end)
            : (text.At(offset), offset + 1);

    private static TokenKind KindOf(string word) => word switch
    {
        "def" => TokenKind.Def,
        "do" => TokenKind.Do,
        "else" => TokenKind.Else,
        "false" => TokenKind.False,
        "force" => TokenKind.Force,
        "if" => TokenKind.If,
        "let" => TokenKind.Let,
        "return" => TokenKind.Return,
        "thunk" => TokenKind.Thunk,
        "true" => TokenKind.True,
        _ => TokenKind.Name,
    };
}
