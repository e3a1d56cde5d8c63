using System.Text.RegularExpressions;
using CsCheck;

namespace Dcbpv.Tests.Robustness;

/// <summary>Makes the slips of a person typing, and some that no person would. Most keep the file parsing, so as to reach the checker and the back end.</summary>
internal sealed partial class Mutator(PCG random)
{
    private static readonly string[] Oddities =
    [
        "\"", "'", "$\"{", "/*", "\\", "\0", "\uD800", "\u2028", "\uFEFF", "é", "_", "-", "0x", "1e999", "1.5m", "9223372036854775808", "\n///<&\n",
        "do", "thunk", "force", "return", "export", "private", "resume", "auto", "refl", "Type", "CType", "Effects", "uses Div", "()", "[]", "{}",
    ];

    public string Mutate(string text)
    {
        var tokens = Token().Matches(text).Select(match => match.Value).ToList();
        for (var left = 1 + (Below(4) / 3) + (Below(8) / 7); left > 0 && tokens.Count > 1; left--)
        {
            Change(tokens);
        }

        return string.Concat(tokens);
    }

    private static int KindOf(string token) => token.Trim() switch
    {
        "" => 0,
        [var first, ..] when char.IsUpper(first) => 1,
        [var first, ..] when char.IsDigit(first) || first == '"' => 2,
        "def" or "val" or "data" or "effect" or "match" or "if" or "else" or "let" or "do" or "handle" or "with" or "fn" or "uses" or "module" or "export" or "requires" => 3,
        [var first, ..] when char.IsLetter(first) => 4,
        "+" or "-" or "*" or "/" or "%" or "<" or ">" or "<=" or ">=" or "==" or "!=" or "&&" or "||" => 5,
        _ => 6,
    };

    [GeneratedRegex("""(?:\s|//[^\n]*)*(?:\w+|"[^"\n]*"|=>|->|[<>=!]=|&&|\|\||\S)""")]
    private static partial Regex Token();

    private void Change(List<string> tokens)
    {
        var at = Below(tokens.Count);
        switch (Below(12))
        {
            case 0:
                tokens.RemoveRange(at, Math.Min(1 + Below(3), tokens.Count - at));
                break;
            case 1:
                tokens.Insert(at, $" {Oddities[Below(Oddities.Length)]} ");
                break;
            case 2:
                tokens.Insert(at, tokens[Below(tokens.Count)]);
                break;
            case 3:
                tokens.RemoveRange(at, tokens.Count - at);
                break;
            case 4:
                Export(tokens, at);
                break;
            case 5 or 6 or 7:
                Transplant(tokens, at);
                break;
            default:
                Swap(tokens, at);
                break;
        }
    }

    private static void Export(List<string> tokens, int from)
    {
        if (tokens.FindIndex(from, token => token.Contains('\n') && token.Split()[^1] is "def" or "data" or "effect" or "val") is >= 0 and var at)
        {
            tokens[at] = "\nexport " + tokens[at].Split()[^1];
        }
    }

    /// <summary>Puts a name, a literal or an operator in the place of another of its kind.</summary>
    private void Swap(List<string> tokens, int from)
    {
        if (tokens.FindIndex(from, token => KindOf(token) is 1 or 2 or 4 or 5) is >= 0 and var at)
        {
            var alike = tokens.Skip(Below(2) * Math.Max(0, at - 40)).Take(at + 40).Where(token => KindOf(token) == KindOf(tokens[at])).ToList();
            tokens[at] = " " + alike[Below(alike.Count)];
        }
    }

    /// <summary>Puts one argument, arm or statement in the place of another, or removes it.</summary>
    private void Transplant(List<string> tokens, int from)
    {
        var (target, source) = (Phrase(tokens, from), Phrase(tokens, Below(tokens.Count)));
        var copy = Below(4) == 0 ? [] : tokens.GetRange(source.Start, source.Length);
        tokens.RemoveRange(target.Start, target.Length);
        tokens.InsertRange(target.Start, copy.Prepend(" "));
    }

    private static (int Start, int Length) Phrase(List<string> tokens, int from)
    {
        var start = tokens.FindIndex(from, token => token.Trim() is "(" or "," or "=>" or "=" or "{" or ";" or ":") + 1;
        var (end, depth) = (start, 0);
        for (; end < tokens.Count && (depth > 0 || tokens[end].Trim() is not ("," or ";" or ")" or "}" or "]" or "=")); end++)
        {
            depth += tokens[end].Trim() switch { "(" or "{" or "[" => 1, ")" or "}" or "]" => -1, _ => 0 };
        }

        return (start, end - start);
    }

    private int Below(int count) => (int)random.Next((uint)count);
}
