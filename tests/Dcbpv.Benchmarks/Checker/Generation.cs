using Basic.Reference.Assemblies;
using Dcbpv.Generator.Roslyn;
using Dcbpv.Runtime.CompilerServices;
using Dcbpv.Tests.Harness;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Dcbpv.Benchmarks.Checker;

/// <summary>Runs the whole generator, from text to C#, as the compiler does.</summary>
internal static class Generation
{
    private static readonly Compilation Empty = CSharpCompilation.Create("User", references: [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(Machine).Assembly.Location)]);

    public static GeneratorDriver Of(params IEnumerable<AdditionalText> files) => Of(isLibrary: false, files);

    /// <summary>A library has code for every definition, and an application only for those that it uses.</summary>
    public static GeneratorDriver Of(bool isLibrary, params IEnumerable<AdditionalText> files) =>
        CSharpGeneratorDriver.Create([new DcbpvGenerator().AsSourceGenerator()], files, optionsProvider: new BuildProperties([("DcbpvImportable", $"{isLibrary}")])).Run();

    public static GeneratorDriver Run(this GeneratorDriver driver)
    {
        var ran = driver.RunGenerators(Empty);
        return ran.GetRunResult().Diagnostics is [var first, ..] ? throw new InvalidOperationException(first.ToString()) : ran;
    }
}
