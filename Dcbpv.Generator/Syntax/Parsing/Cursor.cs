using System.Runtime.CompilerServices;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax.Lexing;

namespace Dcbpv.Generator.Syntax.Parsing;

/// <summary>Abandons the current statement, arm, member or declaration, whose problem has been reported.</summary>
internal sealed class SyntaxException : Exception;

/// <summary>A position in one section of a file, and the problems found in that section.</summary>
internal sealed class Cursor(SourceFile source, TokenList tokens, Outline outline, Section section, Limits limits)
{
    private readonly Token end = new(TokenKind.End, new(tokens[section.End].Span.Start, tokens[section.End].Span.Start)) { StartsLine = true };
    private readonly List<Problem> problems = [];
    private (int Position, int Line) lastFailure = (-1, -1);
    private bool isSilent;

    public IReadOnlyList<Problem> Problems => problems;

    public int Position { get; set; } = section.Start;

    /// <summary>The position at which the latest statement or body of an arm began.</summary>
    public int StatementStart { get; set; } = -1;

    public int Depth { get; set; }

    public Problem? Imbalance => section.Imbalance;

    public ref readonly Token Current => ref Peek(0);

    public Token Previous => tokens[Math.Max(Position - 1, 0)];

    public ref readonly Token Peek(int distance) => ref Position + distance < section.End ? ref tokens[Position + distance] : ref end;

    /// <summary>The distance to what follows the token, or the bracketed group, at a distance.</summary>
    public int After(int distance) => Position + distance < section.End ? Math.Min(outline.After(Position + distance), section.End) - Position : distance;

    public bool At(TokenKind kind) => Current.Kind == kind;

    public bool At(string word) => Current.Word == word;

    public Token Advance()
    {
        var token = Current;
        Position = Math.Min(Position + 1, section.End);
        return token;
    }

    public bool Take(TokenKind kind) => AdvanceIf(At(kind));

    public bool Take(string word) => AdvanceIf(At(word));

    public Token Expect(TokenKind kind, string description) => At(kind) ? Advance() : throw Expected(description);

    public Identifier Name(string description)
    {
        if (Current.IsReserved && !Current.StartsLine)
        {
            throw Fail(SyntaxErrors.ReservedWord(Current.Span, Current.Value));
        }

        var token = Expect(TokenKind.Name, description);
        return new(token.Value, token.Span);
    }

    public QualifiedName QualifiedName(string description)
    {
        var parts = new List<Identifier> { Name(description) };
        while (Take(TokenKind.Dot))
        {
            parts.Add(Name("a name"));
        }

        return new(parts);
    }

    /// <summary>From the start of a span to the end of the last token that was read.</summary>
    public Span From(Span start) => new(start.Start, Math.Max(start.End, Previous.Span.End));

    /// <summary>Goes one level deeper. The caller restores <see cref="Depth"/>, as does whoever recovers from an error.</summary>
    public void Descend()
    {
        if (++Depth > limits.Nesting)
        {
            throw Abandon(LimitErrors.Passed(Current.Span, Limit.Nesting, limits));
        }

        try
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
        }
        catch (InsufficientExecutionStackException)
        {
            throw Abandon(LimitErrors.TooDeep(Current.Span));
        }
    }

    public SyntaxException Expected(string description) => Fail(Habits.InPlaceOfToken(this) ?? Mismatch(description));

    /// <summary>Says what is missing. When the line ends too early, the mistake is on that line, not on the next.</summary>
    public Problem Mismatch(string description) => Current.StartsLine && Position > section.Start && (At(TokenKind.End) || !EndsItem(Previous))
        ? MissingAfterPrevious(description)
        : SyntaxErrors.Expected(Current.Span, description, Quote(Current));

    public Problem MissingAfterPrevious(string description) => SyntaxErrors.ExpectedAfter(Previous.Span, description, Quote(Previous));

    public SyntaxException Fail(Problem problem)
    {
        Report(problem);
        return new();
    }

    public void Report(Problem problem)
    {
        // A second error at one token, or on one line, is nearly always an echo of the first.
        var line = source.Locate(problem.Span.Start).Line;
        if (!isSilent && Position != lastFailure.Position && line != lastFailure.Line)
        {
            // A brace that was never closed explains whatever goes wrong after it, unless a broken string swallowed its partner.
            var blamesBrace = Imbalance is { } imbalance && imbalance.Span.Start < Current.Span.Start;
            problems.Add(Current.Problem ?? (blamesBrace ? Imbalance : null) ?? problem);
        }

        lastFailure = (Position, line);
        isSilent |= Imbalance is not null;
    }

    private static bool EndsItem(Token token) => token.Kind is TokenKind.Semicolon or TokenKind.OpenBrace or TokenKind.CloseBrace or TokenKind.Comma;

    private bool AdvanceIf(bool matches)
    {
        Position += matches ? 1 : 0;
        return matches;
    }

    private string Quote(Token token) => SyntaxErrors.Quote(source.Text.Slice(token.Span));

    private SyntaxException Abandon(Problem problem)
    {
        if (!isSilent)
        {
            problems.Add(problem);
        }

        isSilent = true;
        return new();
    }
}
