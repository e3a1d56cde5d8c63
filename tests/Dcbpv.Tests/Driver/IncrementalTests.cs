using Dcbpv.Generator.Roslyn;
using Dcbpv.Tests.Harness;
using Microsoft.CodeAnalysis;

namespace Dcbpv.Tests.Driver;

public class IncrementalTests
{
    private readonly RecordingStages stages = new();
    private readonly TestProject project;
    private readonly GeneratorDriver warm;

    public IncrementalTests()
    {
        project = stages.Project(("Base.cbpv", ""), ("Middle.cbpv", "import Base;"), ("Top.cbpv", "import Middle;"), ("Other.cbpv", "import Base;"));
        warm = project.Build().Driver;
        stages.Checked.Clear();
        stages.Emitted.Clear();
    }

    [Fact]
    public void EditingCSharpRerunsNothing()
    {
        var result = warm.RunGenerators((project with { CSharp = ["class Edited;"] }).CreateCompilation()).GetRunResult().Results.Single();

        Assert.All([Steps.Read, Steps.Parse, Steps.Link, Steps.Check, Steps.Emit, Steps.Assemble], step => Assert.Equal(0, Reruns(result, step)));
        Assert.Empty(stages.Checked);
        Assert.Equal(4, result.GeneratedSources.Length);
    }

    [Fact]
    public void EditingAModuleRechecksOnlyItAndItsImporters()
    {
        var result = Run(warm.ReplaceAdditionalText(project.Files[1], new ProjectFile("Middle.cbpv", "import Base; val x = 1;")));

        Assert.Equal((1, 2, 2), (Reruns(result, Steps.Parse), Reruns(result, Steps.Check), Reruns(result, Steps.Emit)));
        Assert.Equal(["Middle(Base)", "Top(Middle)"], stages.Checked);
        Assert.Equal(["Middle", "only Top"], stages.Emitted);
    }

    [Fact]
    public void EditingAModuleHandsTheHostNoNewTextForTheOthers()
    {
        var before = warm.GetRunResult().Results.Single().GeneratedSources.Select(source => source.SourceText);
        var result = Run(warm.ReplaceAdditionalText(project.Files[1], new ProjectFile("Middle.cbpv", "import Base; val x = 1;")));

        Assert.Superset(new HashSet<string> { "Base.g.cs", "Other.g.cs" }, result.GeneratedSources.Where(source => before.Contains(source.SourceText)).Select(source => source.HintName).ToHashSet());
    }

    [Fact]
    public void SavingAModuleUnchangedParsesNothing() =>
        Assert.Equal(0, Reruns(Run(warm.ReplaceAdditionalText(project.Files[0], new ProjectFile("Base.cbpv", ""))), Steps.Parse));

    [Fact]
    public void AddingAModuleChecksOnlyIt()
    {
        var result = Run(warm.AddAdditionalTexts([new ProjectFile("Added.cbpv", "import Top;")]));

        Assert.Equal(["Added(Top)"], stages.Checked);
        Assert.Equal(["Top", "only Added"], stages.Emitted);
        Assert.Equal(5, result.GeneratedSources.Length);
    }

    [Fact]
    public void RemovingAModuleBreaksItsImporter()
    {
        var result = Run(warm.RemoveAdditionalTexts([project.Files[1]]));

        Assert.Equal(["Top(!)"], stages.Checked);
        Assert.Equal("CBPV2101", Assert.Single(result.Diagnostics).Id);
        Assert.Equal(["Base.g.cs", "Other.g.cs", "Top.g.cs"], result.GeneratedSources.Select(source => source.HintName).Order());
    }

    [Fact]
    public void OnlyOurOwnPropertiesCauseARecheck()
    {
        Run(warm.WithUpdatedAnalyzerConfigOptions(new BuildProperties([("Unrelated", "1")])));
        Assert.Empty(stages.Checked);

        Run(warm.WithUpdatedAnalyzerConfigOptions(new BuildProperties([("DcbpvMaxNumberBits", "128")])));
        Assert.Equal(4, stages.Checked.Count);
    }

    private static int Reruns(GeneratorRunResult result, string step) =>
        result.TrackedSteps[step].SelectMany(run => run.Outputs).Count(output => output.Reason != IncrementalStepRunReason.Cached);

    private GeneratorRunResult Run(GeneratorDriver driver) => driver.RunGenerators(project.CreateCompilation()).GetRunResult().Results.Single();
}
