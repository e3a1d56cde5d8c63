using System.Text.RegularExpressions;
using Basic.Reference.Assemblies;
using Dcbpv.Generator.Driver;
using Dcbpv.Generator.Roslyn;
using Dcbpv.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Dcbpv.Tests.Harness;

/// <summary>A user's project in memory, with the strictest settings of the C# compiler.</summary>
internal sealed partial record TestProject(Stages Stages, IReadOnlyList<ProjectFile> Files)
{
    private static readonly CSharpCompilation Empty = CSharpCompilation.Create(
        "User",
        references: [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(Machine).Assembly.Location)],
        options: new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, warningLevel: 9999)
            .WithNullableContextOptions(NullableContextOptions.Enable)
            .WithSpecificDiagnosticOptions([new("CS1701", ReportDiagnostic.Suppress), new("CS1702", ReportDiagnostic.Suppress)])); // As the SDK does.

    /// <summary>The user's own C# files, which need no documentation comments.</summary>
    public IReadOnlyList<string> CSharp { get; init; } = [];

    public IReadOnlyList<(string Name, string Value)> Properties { get; init; } = [];

    public LanguageVersion Language { get; init; } = LanguageVersion.Latest;

    /// <summary>Those that the SDK defines for the target.</summary>
    public IReadOnlyList<string> Symbols { get; init; } = ["NET8_0_OR_GREATER", "NETCOREAPP3_0_OR_GREATER"];

    public string Name { get; init; } = "User";

    /// <summary>Assemblies that the tests' own process can load.</summary>
    public IReadOnlyList<MetadataReference> References { get; init; } = [];

    public IReadOnlyList<TestLibrary> Libraries { get; init; } = [];

    public IReadOnlyList<KeyValuePair<string, string>> PathMap { get; init; } = [];

    public GeneratorDriver CreateDriver() => CSharpGeneratorDriver.Create(
        [new DcbpvGenerator(Stages).AsSourceGenerator()],
        Files,
        new CSharpParseOptions(Language, DocumentationMode.Diagnose, preprocessorSymbols: Symbols),
        new BuildProperties(Properties),
        new GeneratorDriverOptions(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true));

    public CSharpCompilation CreateCompilation() => Empty
        .WithAssemblyName(Name)
        .WithOptions(Empty.Options.WithSourceReferenceResolver(PathMap.Count == 0 ? null : new SourceFileResolver([], null, [.. PathMap])))
        .AddReferences(Libraries.Select(library => library.Reference).Concat(References))
        .AddSyntaxTrees(CSharp.Select((text, i) => CSharpSyntaxTree.ParseText(text, new(Language, DocumentationMode.None, preprocessorSymbols: Symbols), $"User{i}.cs")));

    public TestBuild Build()
    {
        var driver = CreateDriver().RunGeneratorsAndUpdateCompilation(CreateCompilation(), out var compilation, out _);

        // Compiling Std takes seconds, which a run of other tests need not spend.
        var usesStd = Name != TestLibrary.StdName && (Libraries.Count > 0 || compilation.SyntaxTrees.Any(tree => StdMention().IsMatch(tree.ToString())));
        return usesStd ? new(driver, compilation.AddReferences(TestLibrary.Std.Reference), [.. Libraries, TestLibrary.Std]) : new(driver, compilation, Libraries);
    }

    /// <summary>Builds it as a library that others can import.</summary>
    public TestLibrary BuildLibrary(string name) => (this with { Name = name, Properties = [.. Properties, ("DcbpvImportable", "true")] }).Build().ToLibrary();

    [GeneratedRegex(@"Dcbpv\.Std")]
    private static partial Regex StdMention();
}
