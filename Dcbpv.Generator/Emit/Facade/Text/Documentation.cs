using System.Text;
using System.Xml;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>Carries a <c>///</c> comment over as text, whatever it holds. Words in backticks become code.</summary>
internal static class Documentation
{
    public static Block Of(string? comment)
    {
        var lines = Escape(comment?.Replace("\r\n", "\n").Trim() ?? "").Split('\n').Select(MarkCode).ToList();
        return lines switch
        {
            [""] => new Block(),
            [var only] => Block.Of($"/// <summary>{only}</summary>"),
            _ => Block.Of(["/// <summary>", .. lines.Select(line => $"/// {line}".TrimEnd()), "/// </summary>"]),
        };
    }

    private static string Escape(string text)
    {
        var escaped = new StringBuilder();
        for (var i = 0; i < text.Length; i++)
        {
            _ = text[i] switch
            {
                '<' => escaped.Append("&lt;"),
                '>' => escaped.Append("&gt;"),
                '&' => escaped.Append("&amp;"),
                var c when SourceFile.IsLineBreak(c) => escaped.Append('\n'),
                var c when char.IsSurrogatePair(text, i) => escaped.Append(c).Append(text[++i]),
                var c => escaped.Append(XmlConvert.IsXmlChar(c) ? c : ' '),
            };
        }

        return escaped.ToString();
    }

    private static string MarkCode(string line) =>
        line.Split('`') is var pieces && pieces.Length % 2 == 1 ? string.Concat(pieces.Select((piece, i) => i % 2 == 1 ? $"<c>{piece}</c>" : piece)) : line;
}
