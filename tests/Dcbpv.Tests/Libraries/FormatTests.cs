using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.Libraries;

/// <summary>An importer that uses every kind of name and layout that the format of stored modules stands for.</summary>
public class FormatTests
{
    private const string Expected = "20 50 220 7 100000 | 21 | Goods(Cents(250), Large, (2, \"tea\")) | Ok(250) | Gift(\"hello!\", false) | True | More(1, More(5, End)) | True | True | 8 | c3.750 True False 0 | True | tea;a;";

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void ValuesEffectsAndProofsCrossAssemblies(bool optimiseLibrary, bool optimiseImporter) =>
        Assert.Equal(Expected, RunAgainst(Cbpv.Project([Module("Shop"), Module("Units")], optimiseLibrary).BuildLibrary("Shop"), optimiseImporter));

    private static string RunAgainst(TestLibrary library, bool optimise) =>
        Cbpv.Run((Cbpv.Project([Module("Till")], optimise) with { CSharp = [Read("TillCheck.cs")], Libraries = [library] }).Build(), "TillCheck");

    private static ProjectFile Module(string name) => new(name + ".cbpv", Read(name + ".cbpv"));

    private static string Read(string file) => File.ReadAllText(Path.Combine(Repository.Root, "tests", "Dcbpv.Tests", "Libraries", "Format1", file));
}
