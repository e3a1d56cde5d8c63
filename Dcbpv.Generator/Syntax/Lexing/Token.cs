using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Syntax.Lexing;

internal enum TokenKind : byte
{
    End,

    /// <summary>Text that is no token. Its problem is reported if the parser trips on it, and not if recovery skips it.</summary>
    Bad,
    Name,
    Number,
    Double,
    Decimal,
    Char,
    Text,
    InterpolationStart,
    InterpolationEnd,

    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comma,
    Semicolon,
    Colon,
    Dot,
    Question,
    Assign,
    Arrow,
    FatArrow,
    Plus,
    Minus,
    Star,
    Slash,
    Percent,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    And,
    Or,
    Not,
    Ampersand,
    Bar,
    Caret,
    Tilde,
    ShiftLeft,

    // The reserved words come last. Every other keyword is a name that the parser recognises by its context.
    Def,
    Do,
    Else,
    False,
    Force,
    If,
    Let,
    Return,
    Thunk,
    True,
}

/// <summary>A token. <paramref name="Value"/> is the name or the string that it spells, with escapes resolved.</summary>
/// <remarks>A large file has very many, and as objects they would cost the collector more than it takes to parse them.</remarks>
internal readonly record struct Token(TokenKind Kind, Span Span, string Value = "")
{
    public TokenDetails? Details { get; init; }

    public Problem? Problem => Details?.Problem;

    /// <summary>Whether this is a name written with <c>@</c> or an escape, which is never a keyword.</summary>
    public bool IsEscaped { get; init; }

    public bool StartsLine { get; init; }

    /// <summary>The column of the first token on this token's line.</summary>
    public int Indent { get; init; }

    public string? Documentation => Details?.Documentation;

    public bool IsReserved => Kind >= TokenKind.Def;

    /// <summary>The contextual keyword that this token may be.</summary>
    public string? Word => Kind == TokenKind.Name && !IsEscaped ? Value : null;

    public static Token Bad(Span span, Problem problem) => new(TokenKind.Bad, span) { Details = new() { Problem = problem } };

    public static Token Bad(Problem problem) => Bad(problem.Span, problem);

    public bool Touches(Token next) => Span.End == next.Span.Start;
}

/// <summary>What few tokens have: a problem, documentation, or the amount of a literal.</summary>
internal sealed record TokenDetails
{
    public Problem? Problem { get; init; }

    public string? Documentation { get; init; }

    public ulong Number { get; init; }

    public double Double { get; init; }

    public decimal Decimal { get; init; }
}
