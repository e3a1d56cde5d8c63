using System.Text;
using System.Text.RegularExpressions;
using Dcbpv.Generator.Core;
using Dcbpv.Generator.Elaboration;
using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.Manual;

/// <summary>From its first module on, std.md is written from the signatures and <c>///</c> comments of <c>Std</c>.</summary>
public partial class StdPageTests
{
    [Fact]
    public void ThePageIsCurrent()
    {
        var path = Path.Combine(Repository.Root, "docs", "std.md");
        var page = File.ReadAllText(path);
        var current = page[..page.IndexOf("## Std.", StringComparison.Ordinal)] + string.Join("\n", StandardLibrary.Names.Select(StandardLibrary.Find).OfType<CheckedModule>().Select(Section));
        if (Snapshots.AreRewritten)
        {
            File.WriteAllText(path, current);
        }

        Assert.Equal(current, File.ReadAllText(path));
    }

    private static string Section(CheckedModule module)
    {
        var section = new StringBuilder($"## {module.Name}\n\n{OneLine(module.Documentation, module.Name)}\n\n| Declaration | Meaning |\n|---|---|\n");
        foreach (var declaration in module.Declarations.Where(declaration => declaration.Origin.Visibility != Visibility.Private))
        {
            var keyword = declaration is DataDeclaration ? "data " : declaration is EffectDeclaration ? "effect " : "";
            var head = Head(module.Source.Text[declaration.Origin.Span.Start..], withMembers: keyword.Length > 0);
            section.Append("| `").Append(keyword).Append(OneLine(head, declaration.Name).Replace("|", "\\|")).Append("` | ").Append(OneLine(declaration.Origin.Documentation, declaration.Name)).Append(" |\n");
        }

        return section.ToString();
    }

    /// <summary>The start of a declaration, up to its body or through its members.</summary>
    private static string Head(string text, bool withMembers)
    {
        var depth = 0;
        foreach (var mark in Marks().Matches(text).AsEnumerable())
        {
            depth += mark.Value switch { "(" => 1, ")" => -1, _ => 0 };
            if (depth == 0 && (withMembers ? mark.Value == "}" : mark.Value is "=" or "{" or "decreases"))
            {
                return text[..(mark.Index + (withMembers ? 1 : 0))];
            }
        }

        return text;
    }

    private static string OneLine(string? text, string owner)
    {
        Assert.False(string.IsNullOrWhiteSpace(text), $"{owner} has no documentation");
        return Spaces().Replace(text, " ").Trim();
    }

    [GeneratedRegex(@"[(){}]|(?<=\s)(=|decreases)(?=\s)")]
    private static partial Regex Marks();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
