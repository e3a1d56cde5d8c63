using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Tests.Harness;
using Microsoft.CodeAnalysis.CSharp;

namespace Dcbpv.Tests.Manual;

/// <summary>
/// Each section of diagnostics.md is built as one project: its <c>xml</c> blocks are properties, its <c>library</c> blocks a referenced library, and the others are files.
/// A file is fenced as <c>text</c> if it is not to be built again by itself, as the manual's <c>cbpv</c> blocks are.
/// </summary>
[Collection(nameof(Alone))]
public partial class DiagnosticsPageTests
{
    private static readonly List<ProblemKind> Kinds = [.. typeof(ProblemKind).Assembly.GetTypes()
        .SelectMany(type => type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
        .Where(field => field.FieldType == typeof(ProblemKind))
        .Select(field => Assert.IsType<ProblemKind>(field.GetValue(null)))
        .OrderBy(kind => kind.Number)];

    private static readonly MatchCollection Sections = Section().Matches(File.ReadAllText(Path.Combine(Repository.Root, "docs", "diagnostics.md")));

    // Only a bug in the compiler raises the 9000s.
    public static TheoryData<string> Raisable => [.. Kinds.Where(kind => kind.Number < 9000).Select(kind => kind.Code)];

    [Fact]
    public void EveryCodeHasOneSectionUnderItsTitle() => Assert.Equal(
        Kinds.Select(kind => (kind.Code, kind.Title)),
        Sections.Select(section => (section.Groups["code"].Value, section.Groups["title"].Value)));

    [Fact]
    public void TheAnalyzerReleaseFilesListEveryCodeAndNoOther() => Assert.Equal(
        Kinds.Select(kind => $"{kind.Code} | Dcbpv | Error | {kind.Title}"),
        Directory.GetFiles(Path.Combine(Repository.Root, "Dcbpv.Generator"), "AnalyzerReleases.*.md").SelectMany(File.ReadLines)
            .Where(line => line.StartsWith("CBPV", StringComparison.Ordinal)).Order(StringComparer.Ordinal));

    [Theory]
    [MemberData(nameof(Raisable))]
    public void TheExampleRaisesItsCodeOnceAndNoOther(string code)
    {
        var blocks = BlocksOf(Assert.Single(Sections, section => section.Groups["code"].Value == code).Value);
        var properties = blocks["xml"].Select(text => XElement.Parse(text)).ToDictionary(element => element.Name.LocalName, element => element.Value);
        Assert.True(LanguageVersionFacts.TryParse(properties.GetValueOrDefault("LangVersion", "latest"), out var language));
        var files = blocks["file"].DefaultIfEmpty("").Select(AsCase).ToList();
        var elsewhere = Sections.SelectMany(section => BlocksOf(section.Value)["file"]).Where(text => !blocks["file"].Contains(text)).Select(AsCase).ToList();

        var project = Cbpv.Project([.. files.SelectMany(file => file.WithImports(elsewhere)).Select(file => file.Text)]);
        project = project with { Libraries = blocks.Contains("library") ? [Cbpv.Project([.. blocks["library"]]).BuildLibrary("Library")] : [] };
        var errors = (project with { Properties = [.. properties.Select(property => (property.Key, property.Value))], Language = language }).Build().Errors;

        Assert.True(errors is [var only] && only.Id == code, string.Join("\n", errors.Select(TestBuild.Describe).DefaultIfEmpty("no error")));
    }

    private static SourceCase AsCase(string text) => new("Example.cbpv", text);

    /// <summary>The fenced blocks, by their kind.</summary>
    private static ILookup<string, string> BlocksOf(string section) =>
        Block().Matches(section).ToLookup(block => block.Groups["language"].Value is ("xml" or "library") and var kind ? kind : "file", block => block.Groups["text"].Value);

    [GeneratedRegex(@"^### (?<code>CBPV\d+)\n\n\*\*(?<title>.*?)\.\*\*.*?(?=^##|\z)", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Section();

    [GeneratedRegex(@"^```(?<language>\w+)\n(?<text>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();
}
