using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Syntax.Lexing;

/// <summary>Splits text into tokens, and notes on each the layout and the documentation before it.</summary>
internal sealed class Lexer
{
    private readonly string text;
    private readonly TokenList tokens = new();
    private readonly Dictionary<string, string> names = [];
    private readonly List<string> documentation = [];
    private readonly Stack<Interpolation> interpolations = new();
    private int offset;
    private int lineStart;
    private int indent;
    private bool atLineStart = true;

    public Lexer(string source)
    {
        // Without its NULs, most UTF-16 reads well enough to find the names that other modules use.
        text = source.Replace("\0", "");
        if (text.Length < source.Length)
        {
            var first = source.IndexOf('\0');
            EncodingProblem = SyntaxErrors.WideEncoding(new(first, first + 1));
        }

        do
        {
            Add(interpolations.Count > 0 ? ReadInside(interpolations.Peek()) : ReadNext());
        }
        while (tokens[tokens.Count - 1].Kind != TokenKind.End);
    }

    /// <summary>The tokens, of which the last is <see cref="TokenKind.End"/>.</summary>
    public TokenList Tokens => tokens;

    /// <summary>The first sign that the file was decoded wrongly, outside plain comments, where it does no harm.</summary>
    public Problem? EncodingProblem { get; private set; }

    private void Add(Token token)
    {
        indent = atLineStart ? token.Span.Start - lineStart : indent;
        var details = documentation.Count == 0 ? token.Details : (token.Details ?? new()) with { Documentation = string.Join("\n", documentation) };
        CheckEncoding(token.Span);
        tokens.Add(token with { Value = token.Kind == TokenKind.Name ? Shared(token.Value) : token.Value, StartsLine = atLineStart, Indent = indent, Details = details });
        documentation.Clear();
        atLineStart = false;
        offset = token.Span.End;
    }

    /// <summary>One string for each name, since the syntax tree keeps them all.</summary>
    private string Shared(string name) => names.TryGetValue(name, out var first) ? first : names[name] = name;

    private void CheckEncoding(Span span)
    {
        if (EncodingProblem is null && text.IndexOf(Characters.Undecodable, span.Start, span.End - span.Start) is >= 0 and var found)
        {
            EncodingProblem = SyntaxErrors.LegacyEncoding(new(found, found + 1));
        }
    }

    private void SkipTrivia()
    {
        while (offset < text.Length)
        {
            var c = text[offset];
            if (SourceFile.IsLineBreak(c))
            {
                lineStart = ++offset;
                atLineStart = true;
            }
            else if (Characters.IsSpace(c))
            {
                offset++;
            }
            else if (c == '/' && text.At(offset + 1) == '/')
            {
                SkipLineComment();
            }
            else if (c == '/' && text.At(offset + 1) == '*' && text.IndexOf("*/", offset + 2, StringComparison.Ordinal) is >= 0 and var close)
            {
                offset = close + 2;
            }
            else
            {
                return;
            }
        }
    }

    private void SkipLineComment()
    {
        var end = text.EndOfLine(offset);
        if (text.At(offset + 2) == '/' && text.At(offset + 3) != '/')
        {
            var content = new Span(offset + (Characters.IsSpace(text.At(offset + 3)) ? 4 : 3), end);
            CheckEncoding(content);
            documentation.Add(text.Slice(content).TrimEnd());
        }

        offset = end;
    }

    private Token ReadNext()
    {
        SkipTrivia();
        if (Interpolation.OpeningAt(text, offset) is not { } opening)
        {
            return Read();
        }

        interpolations.Push(new Interpolation(text, opening));
        return new(TokenKind.InterpolationStart, opening);
    }

    private Token ReadInside(Interpolation interpolation)
    {
        var token = interpolation.Depth switch
        {
            null => interpolation.ReadBetweenHoles(offset),
            0 when tokens[^1].Kind == TokenKind.Colon => interpolation.ReadFormat(offset),
            _ => ReadNext(),
        };
        var isInHole = interpolation.Depth is not null && (token.Kind != TokenKind.OpenParen || text[token.Span.Start] == '(');
        if (isInHole && interpolation.Depth == 0 && token.Kind is TokenKind.CloseBrace or TokenKind.Semicolon or TokenKind.End || token.Kind == TokenKind.End)
        {
            interpolation.Depth = null;
            token = token.Kind == TokenKind.CloseBrace ? token with { Kind = TokenKind.CloseParen } : interpolation.Unclosed(token.Span.Start);
        }
        else if (isInHole)
        {
            interpolation.Depth += token.Kind is TokenKind.OpenParen or TokenKind.OpenBracket or TokenKind.OpenBrace ? 1
                : token.Kind is TokenKind.CloseParen or TokenKind.CloseBracket or TokenKind.CloseBrace && interpolation.Depth > 0 ? -1
                : 0;
        }

        _ = token.Kind == TokenKind.InterpolationEnd ? interpolations.Pop() : null;
        return token;
    }

    private Token Read() => (text.At(offset), text.At(offset + 1)) switch
    {
        ('\0', _) => new(TokenKind.End, new(offset, offset)),
        ('/', '*') => Token.Bad(new(offset, text.Length), SyntaxErrors.UnclosedComment(new(offset, offset + 2))),
        ('"', _) or ('@', '"') => StringLiteral.Read(text, offset),
        ('\'', _) when offset == 0 || !Characters.ContinuesName(text[offset - 1]) => StringLiteral.ReadChar(text, offset),
        ( >= '0' and <= '9', _) or ('.', >= '0' and <= '9') => RealLiteral.Read(text, offset) ?? NumberLiteral.Read(text, offset),
        _ => Words.Read(text, offset) ?? Strays.ReadOperator(text, offset) ?? ReadSymbol() ?? Strays.Read(text, offset),
    };

    private Token? ReadSymbol()
    {
        var (kind, length) = (text[offset], text.At(offset + 1)) switch
        {
            ('-', '>') => (TokenKind.Arrow, 2),
            ('=', '>') => (TokenKind.FatArrow, 2),
            ('=', '=') => (TokenKind.Equal, 2),
            ('!', '=') => (TokenKind.NotEqual, 2),
            ('<', '=') => (TokenKind.LessOrEqual, 2),
            ('>', '=') => (TokenKind.GreaterOrEqual, 2),
            ('<', '<') => (TokenKind.ShiftLeft, 2),
            ('&', '&') => (TokenKind.And, 2),
            ('|', '|') => (TokenKind.Or, 2),
            (var single, _) => (KindOf(single), 1),
        };
        return kind == TokenKind.Bad ? null : new(kind, new(offset, offset + length));
    }

    private static TokenKind KindOf(char symbol) => symbol switch
    {
        '(' => TokenKind.OpenParen,
        ')' => TokenKind.CloseParen,
        '[' => TokenKind.OpenBracket,
        ']' => TokenKind.CloseBracket,
        '{' => TokenKind.OpenBrace,
        '}' => TokenKind.CloseBrace,
        ',' => TokenKind.Comma,
        ';' => TokenKind.Semicolon,
        ':' => TokenKind.Colon,
        '.' => TokenKind.Dot,
        '?' => TokenKind.Question,
        '=' => TokenKind.Assign,
        '+' => TokenKind.Plus,
        '-' => TokenKind.Minus,
        '*' => TokenKind.Star,
        '/' => TokenKind.Slash,
        '%' => TokenKind.Percent,
        '<' => TokenKind.Less,
        '>' => TokenKind.Greater,
        '!' => TokenKind.Not,
        '&' => TokenKind.Ampersand,
        '|' => TokenKind.Bar,
        '^' => TokenKind.Caret,
        '~' => TokenKind.Tilde,
        _ => TokenKind.Bad,
    };
}
