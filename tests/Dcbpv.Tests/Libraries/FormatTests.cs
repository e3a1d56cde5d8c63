using Dcbpv.Tests.Harness;
using Microsoft.CodeAnalysis;

namespace Dcbpv.Tests.Libraries;

/// <summary>
/// An importer that uses every kind of name and layout that the format of stored modules stands for. The records under
/// <c>Format1/Released</c> are what released libraries contain, so they are never rewritten: if a test of them fails, mend the
/// generator or the runtime. A run with <c>DCBPV_ACCEPT=1</c> only adds those that are missing.
/// </summary>
public class FormatTests
{
    private const string Expected = "20 50 220 7 100000 | 21 | Goods(Cents(250), Large, (2, \"tea\")) | Ok(250) | Gift(\"hello!\", false) | True | More(1, More(5, End)) | True | True | 8 | c3.750 True False 0 | True | tea;a;";
    private const string FileBreak = "// ---- next file ----\n";

    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "Dcbpv.Tests", "Libraries", "Format1");

    private static readonly SymbolDisplayFormat Signature = SymbolDisplayFormat.MinimallyQualifiedFormat.WithParameterOptions(SymbolDisplayParameterOptions.IncludeType);

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void ValuesEffectsAndProofsCrossAssemblies(bool optimiseLibrary, bool optimiseImporter) =>
        Assert.Equal(Expected, RunAgainst(Library(optimiseLibrary).BuildLibrary("Shop"), optimiseImporter));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ALibraryFromAnEarlierGeneratorStillWorks(bool optimiseImporter)
    {
        var files = Released("Shop.txt", () => string.Join(FileBreak, (Library(optimise: true) with { Properties = [("DcbpvImportable", "true")] }).Build().Generated.Select(file => file.SourceText)));
        var library = Cbpv.Project() with { CSharp = files.Split(FileBreak) };

        Assert.Equal(Expected, RunAgainst(library.BuildLibrary("Shop"), optimiseImporter));
    }

    /// <summary>Private defs count too, since a library that inlined a public one calls them.</summary>
    [Fact]
    public void StdKeepsEveryMethodThatEarlierLibrariesMayCall()
    {
        var std = Cbpv.Project().CreateCompilation().AddReferences(TestLibrary.Std.Reference).GetAssemblyOrModuleSymbol(TestLibrary.Std.Reference);
        var modules = Assert.IsAssignableFrom<IAssemblySymbol>(std).GetTypeByMetadataName("__Dcbpv.Std_.List_Module")?.ContainingNamespace.GetTypeMembers() ?? [];
        var current = modules.SelectMany(module => module.GetMembers().OfType<IMethodSymbol>()).Select(method => method.ToDisplayString(Signature)).Order(StringComparer.Ordinal).ToList();

        Assert.Empty(Released("Std.txt", () => string.Concat(current.Select(line => line + "\n"))).TrimEnd().Split('\n').Except(current));
    }

    private static TestProject Library(bool optimise) => Cbpv.Project([Module("Shop"), Module("Units")], optimise);

    private static string Released(string name, Func<string> current)
    {
        var path = Path.Combine(Folder, "Released", name);
        if (Snapshots.AreRewritten && !File.Exists(path))
        {
            Directory.CreateDirectory(Path.Combine(Folder, "Released"));
            File.WriteAllText(path, current());
        }

        return File.ReadAllText(path);
    }

    private static string RunAgainst(TestLibrary library, bool optimise) =>
        Cbpv.Run((Cbpv.Project([Module("Till")], optimise) with { CSharp = [Read("TillCheck.cs")], Libraries = [library] }).Build(), "TillCheck");

    private static ProjectFile Module(string name) => new(name + ".cbpv", Read(name + ".cbpv"));

    private static string Read(string file) => File.ReadAllText(Path.Combine(Folder, file));
}
