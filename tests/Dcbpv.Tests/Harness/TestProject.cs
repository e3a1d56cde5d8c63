using Basic.Reference.Assemblies;
using Dcbpv.Generator.Driver;
using Dcbpv.Generator.Roslyn;
using Dcbpv.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Dcbpv.Tests.Harness;

/// <summary>A user's project in memory, with the strictest settings of the C# compiler.</summary>
internal sealed record TestProject(Stages Stages, IReadOnlyList<ProjectFile> Files)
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

    public GeneratorDriver CreateDriver() => CSharpGeneratorDriver.Create(
        [new DcbpvGenerator(Stages).AsSourceGenerator()],
        Files,
        new CSharpParseOptions(Language, DocumentationMode.Diagnose),
        new BuildProperties(Properties),
        new GeneratorDriverOptions(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true));

    public CSharpCompilation CreateCompilation() =>
        Empty.AddSyntaxTrees(CSharp.Select((text, i) => CSharpSyntaxTree.ParseText(text, new(Language, DocumentationMode.None), $"User{i}.cs")));

    public TestBuild Build()
    {
        var driver = CreateDriver().RunGeneratorsAndUpdateCompilation(CreateCompilation(), out var compilation, out _);
        return new(driver, compilation);
    }
}
