using System.Text.RegularExpressions;
using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.EndToEnd;

/// <summary>Every <c>cbpv</c> block of the manual is a <see cref="SourceCase"/>, and may import the other blocks of its page.</summary>
public partial class DocumentationTests
{
    [Fact]
    public void EveryExampleDoesWhatItsCommentsSay()
    {
        var pages = Directory.GetFiles(Repository.Root, "*.md").Concat(Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md", SearchOption.AllDirectories));
        var examples =
            from page in pages
            let blocks = ExamplesIn(File.ReadAllText(page))
            from block in blocks
            select new Example(Path.GetFileName(page), block, blocks);

        Assert.All(examples, example => CaseRunner.Check(example.Block, example.Neighbours));
    }

    [Fact]
    public void ExamplesAreFoundInListsTooAndNamedByTheirLine()
    {
        var found = ExamplesIn("# Title\n```cbpv\nval a = 1;\n```\n```csharp\nvar b;\n```\n- Item\n  ```cbpv\n  // expect: 2\n\n    val c = 3;\n  ```\n");

        Assert.Equal([("Line2.cbpv", "val a = 1;\n"), ("Line9.cbpv", "// expect: 2\n\n  val c = 3;\n")], found.Select(block => (block.Name, block.Text)));
    }

    private static List<SourceCase> ExamplesIn(string page) => [.. Fence().Matches(page).Select(block => new SourceCase(
        $"Line{page.AsSpan(0, block.Index).Count('\n') + 1}.cbpv",
        ("\n" + block.Groups["code"].Value).Replace("\n" + block.Groups["indent"].Value, "\n")[1..]))];

    [GeneratedRegex(@"^(?<indent> *)```cbpv[^\n]*\n(?<code>.*?)^ *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    private sealed record Example(string Page, SourceCase Block, IReadOnlyList<SourceCase> Neighbours)
    {
        public override string ToString() => $"{Page}, {Block.Name}";
    }
}
