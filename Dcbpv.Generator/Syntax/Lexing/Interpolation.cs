using System.Text;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Syntax.Lexing;

/// <summary>
/// One interpolated string being read. It becomes a bracketed list of tokens: the texts, and each hole in parentheses,
/// with a colon and a text for its format. The lexer reads the expressions inside the holes.
/// </summary>
internal sealed class Interpolation(string text, Span opening)
{
    private readonly bool isVerbatim = text.Slice(opening).Contains('@');

    /// <summary>How many brackets are open in the current hole; null between holes.</summary>
    public int? Depth { get; set; }

    /// <summary>The <c>$"</c> that starts one here, if any does.</summary>
    public static Span? OpeningAt(string text, int start) => (text.At(start), text.At(start + 1), text.At(start + 2)) switch
    {
        ('$', '"', _) => new(start, start + 2),
        ('$', '@', '"') or ('@', '$', '"') => new(start, start + 3),
        _ => null,
    };

    /// <summary>The next token between holes: a text, the start of a hole, or the end of the string.</summary>
    public Token ReadBetweenHoles(int start)
    {
        var value = new StringBuilder();
        for (var offset = start; ;)
        {
            var (c, doubled) = (text.At(offset), text.At(offset) == text.At(offset + 1));
            if (c is '{' or '}' or '"' && doubled && (c != '"' || isVerbatim))
            {
                (value, offset) = (value.Append(c), offset + 2);
            }
            else if (c is '{' or '}' or '"' or '\0' || (SourceFile.IsLineBreak(c) && !isVerbatim))
            {
                return offset > start ? new(TokenKind.Text, new(start, offset), value.ToString().Replace("\r\n", isVerbatim ? "\n" : "\r\n")) : Delimiter(c, offset);
            }
            else if (c == '\\' && !isVerbatim)
            {
                var (escaped, end) = StringLiteral.ReadEscape(text, offset);
                if (escaped is null)
                {
                    return Token.Bad(new(start, end), SyntaxErrors.BadEscape(new(offset, end), text.Slice(new(offset, end))));
                }

                (value, offset) = (value.Append(escaped), end);
            }
            else
            {
                value.Append(text[offset++]);
            }
        }
    }

    /// <summary>The text from after a hole's colon up to its closing brace.</summary>
    public Token ReadFormat(int start)
    {
        var span = new Span(start, text.SkipWhile(start, static c => c is not ('}' or '"') && !SourceFile.IsLineBreak(c)));
        return new(TokenKind.Text, span, text.Slice(span));
    }

    public Token Unclosed(int offset) => new(TokenKind.InterpolationEnd, new(offset, offset)) { Details = new() { Problem = SyntaxErrors.UnclosedString(opening, isVerbatim ? "'\"'" : "'\"' on the same line") } };

    private Token Delimiter(char c, int offset)
    {
        var span = new Span(offset, offset + 1);
        Depth = c == '{' ? 0 : null;
        return c switch
        {
            '{' => new(TokenKind.OpenParen, span),
            '"' => new(TokenKind.InterpolationEnd, span),
            '}' => Token.Bad(SyntaxErrors.LoneBrace(span)),
            _ => Unclosed(offset),
        };
    }
}
