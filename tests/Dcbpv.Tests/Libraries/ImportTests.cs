using Dcbpv.Generator.Emit;
using Dcbpv.Generator.Roslyn;
using Dcbpv.Tests.Driver;
using Dcbpv.Tests.Harness;
using Microsoft.CodeAnalysis;

namespace Dcbpv.Tests.Libraries;

/// <summary>Importing the modules of a referenced assembly.</summary>
public class ImportTests
{
    private const string Base = "module Base;\nval rate = 2;\nprivate val secret = 1;";
    private const string Middle = "module Middle; import Base; def scaled(n: Int): Int = rate * n;";
    private const string Top = "import Middle; val known: Id(scaled(2), 4) = refl; export def run(): Int = scaled(21);";

    private static readonly TestLibrary BaseLibrary = Cbpv.Project(Base).BuildLibrary("BaseLibrary");
    private static readonly TestLibrary MiddleLibrary = Importing(Middle, BaseLibrary).BuildLibrary("MiddleLibrary");

    [Fact]
    public void ALibraryMayImportAnother() => Assert.Equal("42", Cbpv.Run(Importing(Top, MiddleLibrary, BaseLibrary).Build(), "Test"));

    [Fact]
    public void ALibraryBuiltWithOtherLineEndingsIsTheSame() =>
        Assert.Empty(Importing(Top, MiddleLibrary, Cbpv.Project(Base.Replace("\n", "\r\n")).BuildLibrary("BaseLibrary")).Build().Errors);

    [Fact]
    public void PrivateNamesStayPrivate() => Assert.Contains("private", OnlyError(Importing("import Base; val x = secret;", BaseLibrary)));

    [Fact]
    public void AMisspeltModuleIsSuggested() => Assert.Contains("did you mean 'Base'?", OnlyError(Importing("import base;", BaseLibrary)));

    [Fact]
    public void AnAssemblyThatIsNotImportableOffersNothing() =>
        Assert.Contains("CBPV2101", OnlyError(Importing("import Base;", (Cbpv.Project(Base) with { Name = "Closed" }).Build().ToLibrary())));

    [Fact]
    public void ATypeThatTheLibraryDoesNotExportIsOneError()
    {
        var library = Cbpv.Project("module Units; export data Shown { Shown(n: Int); } data Kept { Kept(shown: Shown); }").BuildLibrary("Units");
        var error = OnlyError(Importing("import Units;\nexport def a(): Shown = Shown(1);\nexport def b(): Kept = Kept(a());", library));

        Assert.StartsWith("Test.cbpv(3,12): CBPV2202 This export mentions 'Kept'", error);
    }

    [Fact]
    public void AnExternRunsInItsOwnLibrary()
    {
        const string Web = """
            module Web;
            extern type Uri = "System.Uri";
            extern def parse(text: String): Uri = "new System.Uri(text)";
            private extern def port(address: Uri): Nat = "Inside.Port(address)";
            def nextPort(address: Uri): Nat = port(address) + 1;
            """;
        var library = Cbpv.Project(Web) with { CSharp = ["internal static class Inside { internal static long Port(System.Uri address) => address.Port; }"] };
        var importer = Importing("import Web; export def next(address: Uri): Int = nextPort(address); export def run(): Int = next(parse(\"scheme://host:41\"));", library.BuildLibrary("WebLibrary"));

        Assert.Equal("42", Cbpv.Run(importer.Build(), "Test"));
    }

    [Fact]
    public void AMissingDependencyIsNamed() => AssertRefused("imports 'Base', which no reference", Importing(Top, MiddleLibrary));

    [Fact]
    public void AChangedDependencyIsRefusedAtAnyDistance()
    {
        var changed = Cbpv.Project(Base.Replace('2', '3')).BuildLibrary("BaseLibrary");
        var upper = Importing("module Upper; import Middle;", MiddleLibrary, BaseLibrary).BuildLibrary("UpperLibrary");

        AssertRefused("another version of 'Base'", Importing(Top, MiddleLibrary, changed));
        AssertRefused("another version of 'Middle'", Importing("import Upper;", upper, Importing(Middle, changed).BuildLibrary("MiddleLibrary"), changed));
    }

    [Fact]
    public void ANameThatTwoLibrariesDefineIsRefusedOnlyWhereItIsNeeded()
    {
        var copy = Cbpv.Project(Base).BuildLibrary("Copy");

        AssertRefused("both BaseLibrary and Copy", Importing(Top, MiddleLibrary, BaseLibrary, copy));
        var own = Cbpv.Project("import Base; export def run(): Int = rate;", "module Base; val rate = 5;") with { Libraries = [BaseLibrary, copy] };
        Assert.Equal("5", Cbpv.Run(own.Build(), "Test"));
    }

    [Theory]
    [InlineData(2, "anything", "in format 2")]
    [InlineData(1, "anything", "damaged")]
    [InlineData(1, "fingerprint x\nlimits 9 9 9\nimport Forged x\n\nimport Forged;", "damaged")]
    [InlineData(1, "fingerprint x\nlimits 9 9 9\n\nimport Unlisted;", "damaged")]
    [InlineData(1, "fingerprint x\nlimits 9 9 9\nlater line\n\nval wrong: Id(1, 2) = refl;", "has the error CBPV")]
    public void WhatIsStoredIsNotTrusted(int format, string content, string message)
    {
        var forged = (Cbpv.Project() with { CSharp = [Publication.Store(format, "Forged", content)] }).BuildLibrary("Forged");

        AssertRefused(message, Importing("import Forged; val x = wrong;", forged));
        Assert.Empty(Importing("val x = 1;", forged).Build().Errors);
    }

    [Fact]
    public void ALibraryIsCheckedUnderItsOwnLimits()
    {
        var deep = Cbpv.Project("module Deep; val n = ((((((((((((7))))))))))));").BuildLibrary("Deep");

        Assert.Empty((Importing("import Deep; val m = n;", deep) with { Properties = [("DcbpvMaxNesting", "8")] }).Build().Errors);
    }

    [Fact]
    public void AnOpenProjectIsImportedAndCheckedOnceWhateverCSharpIsEdited()
    {
        var stages = new RecordingStages();
        TestProject Edited(string csharp) => stages.Project(("Top.cbpv", "import Base;"), ("Other.cbpv", "")) with
        {
            CSharp = [csharp],
            Libraries = [(Cbpv.Project(Base, "module Unused;") with { Name = "Open", CSharp = [csharp], Properties = [("DcbpvImportable", "true")] }).Build().ToOpenProject()],
        };

        var result = Edited("").Build().Driver.RunGenerators(Edited("class Edited;").CreateCompilation()).GetRunResult().Results.Single();

        Assert.Equal(["Other()", "Base()", "Top(Base)"], stages.Checked);
        Assert.All(result.TrackedSteps[Steps.Link].SelectMany(run => run.Outputs), output => Assert.Equal(IncrementalStepRunReason.Cached, output.Reason));
    }

    [Fact]
    public void AChangedLibraryRechecksOnlyItsImporters()
    {
        var stages = new RecordingStages();
        var project = stages.Project(("Top.cbpv", "import Base;"), ("Other.cbpv", "")) with { Libraries = [BaseLibrary] };
        var warm = project.Build().Driver;
        stages.Checked.Clear();

        warm.RunGenerators((project with { Libraries = [Cbpv.Project("module Base;").BuildLibrary("BaseLibrary")] }).CreateCompilation());

        Assert.Equal(["Base()", "Top(Base)"], stages.Checked);
    }

    private static TestProject Importing(string source, params TestLibrary[] libraries) => Cbpv.Project(source) with { Libraries = libraries };

    private static string OnlyError(TestProject project)
    {
        var build = project.Build();
        build.AssertCleanCSharp();
        return TestBuild.Describe(Assert.Single(build.Errors));
    }

    private static void AssertRefused(string message, TestProject project)
    {
        var error = OnlyError(project);
        Assert.StartsWith("Test.cbpv(1,8): CBPV2201", error);
        Assert.Contains(message, error);
    }
}
