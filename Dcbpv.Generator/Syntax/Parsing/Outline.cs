using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax.Lexing;

namespace Dcbpv.Generator.Syntax.Parsing;

/// <summary>
/// The tokens from <paramref name="Start"/> up to <paramref name="End"/>: as a rule, one top-level declaration.
/// <paramref name="Imbalance"/> blames a brace if its braces do not match.
/// </summary>
internal sealed record Section(int Start, int End, Problem? Imbalance);

/// <summary>
/// Pairs the brackets of a file and cuts it into sections before it is parsed, so that no mistake reaches past its declaration.
/// Indentation counts only where braces do not match, so it never changes the meaning of a correct file.
/// </summary>
internal sealed class Outline
{
    private const int Unmatched = -1;

    private readonly TokenList tokens;
    private readonly int[] partners;

    public Outline(TokenList tokens)
    {
        this.tokens = tokens;
        partners = [.. Enumerable.Repeat(Unmatched, tokens.Count)];
        PairBrackets();
        var starts = FindStarts();
        Sections = [.. starts.Zip(starts.Skip(1).Append(tokens.Count - 1), (start, end) => new Section(start, end, FindImbalance(start, end)))];
    }

    public IReadOnlyList<Section> Sections { get; }

    /// <summary>Whether two tokens can be nothing but the start of a declaration.</summary>
    public static bool StartsDeclaration(Token first, Token second) => first.Word switch
    {
        "export" or "private" => second.Kind == TokenKind.Def || second.Word is "val" or "data" or "effect" or "extern",
        "extern" => second.Kind == TokenKind.Def || second.Word is "type",
        "val" or "data" or "effect" or "import" or "module" => second.Kind == TokenKind.Name && !Keywords.MayBeInfix(second),
        _ => first.Kind == TokenKind.Def && second.Kind == TokenKind.Name,
    };

    /// <summary>The index after the token at <paramref name="index"/>, or after the whole group that it opens.</summary>
    public int After(int index) => Math.Max(index, partners[index]) + 1;

    private bool StartsDeclaration(int index) => index + 1 < tokens.Count && StartsDeclaration(tokens[index], tokens[index + 1]);

    private void PairBrackets()
    {
        var open = new Stack<int>();
        var braces = 0;
        for (var i = 0; i < tokens.Count; i++)
        {
            switch (tokens[i].Kind)
            {
                case TokenKind.OpenParen or TokenKind.OpenBracket or TokenKind.OpenBrace:
                    braces += tokens[i].Kind == TokenKind.OpenBrace ? 1 : 0;
                    open.Push(i);
                    break;
                case TokenKind.CloseParen when IsOpen(TokenKind.OpenParen):
                case TokenKind.CloseBracket when IsOpen(TokenKind.OpenBracket):
                    Close(i);
                    break;
                case TokenKind.CloseBrace when braces > 0:
                    while (!IsOpen(TokenKind.OpenBrace))
                    {
                        open.Pop();
                    }

                    braces--;
                    Close(i);
                    break;
                case TokenKind.Name when tokens[i] is { StartsLine: true, Indent: 0 } && StartsDeclaration(i):
                    // Only a plain 'def' can be local, so whatever is open here stays open.
                    open.Clear();
                    braces = 0;
                    break;
            }
        }

        bool IsOpen(TokenKind kind) => open.Count > 0 && tokens[open.Peek()].Kind == kind;

        void Close(int closer)
        {
            partners[closer] = open.Pop();
            partners[partners[closer]] = closer;
        }
    }

    private List<int> FindStarts()
    {
        var starts = new List<int> { 0 };
        var insideUnclosed = false;
        for (var i = 0; i < tokens.Count; i = tokens[i].Kind == TokenKind.OpenBrace ? After(i) : i + 1)
        {
            var token = tokens[i];
            if (token.Kind == TokenKind.OpenBrace)
            {
                insideUnclosed |= partners[i] == Unmatched;
            }
            else if (token.Kind == TokenKind.CloseBrace)
            {
                // A block ended too early, so its indented definitions only seemed to be at the top level.
                while (starts.Count > 1 && tokens[starts[starts.Count - 1]].Indent > tokens[starts[starts.Count - 2]].Indent)
                {
                    starts.RemoveAt(starts.Count - 1);
                }
            }
            else if (i > 0 && token.StartsLine && StartsDeclaration(i) && !StartsDeclaration(i - 1)
                && (!insideUnclosed || token.Indent <= tokens[starts[starts.Count - 1]].Indent))
            {
                starts.Add(i);
                insideUnclosed = false;
            }
        }

        return starts;
    }

    private Problem? FindImbalance(int start, int end)
    {
        var open = new Stack<Token>();
        Token? outdented = null;
        for (var i = start; i < end; i++)
        {
            var token = tokens[i];
            var closes = token.Kind == TokenKind.CloseBrace;
            if (open.Count > 0 && token.StartsLine && token.Indent < open.Peek().Indent + (closes ? 0 : 1))
            {
                outdented ??= open.Peek();
            }

            if (token.Kind == TokenKind.OpenBrace)
            {
                open.Push(token);
            }
            else if (closes && open.Count == 0)
            {
                return SyntaxErrors.UnopenedBrace(token.Span);
            }
            else if (closes)
            {
                open.Pop();
            }
        }

        // Counting alone always blames the outermost brace; the layout shows which one lost its partner.
        return open.Count == 0 ? null : SyntaxErrors.UnclosedBrace((outdented ?? open.Peek()).Span);
    }
}
