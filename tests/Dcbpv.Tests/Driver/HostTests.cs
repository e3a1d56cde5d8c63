using System.Runtime.CompilerServices;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Driver;
using Dcbpv.Tests.Harness;
using Microsoft.CodeAnalysis.CSharp;

namespace Dcbpv.Tests.Driver;

/// <summary>How the generator behaves towards the compiler that hosts it.</summary>
[Collection(nameof(Alone))]
public class HostTests
{
    [Fact]
    public void ACrashInCheckingIsAnErrorAtItsFileAndSparesTheOthers()
    {
        var stages = new RecordingStages { WhileChecking = (name, _, _) => ArgumentOutOfRangeException.ThrowIfEqual(name, "A") };
        var build = stages.Project(("A.cbpv", ""), ("B.cbpv", "import A;")).Build();

        Assert.StartsWith("A.cbpv(1,1): CBPV9001", TestBuild.Describe(Assert.Single(build.Errors)));
        Assert.Equal(["B(!)"], stages.Checked);
    }

    [Fact]
    public void ACrashInPuttingModulesTogetherIsAnError()
    {
        var stages = new RecordingStages().Project(("A.cbpv", "")).Stages with { Emit = (_, _, _) => new("", [], new("A", default, [null!])) }; // A null, to crash it.

        Assert.Equal("CBPV9001", Assert.Single(new TestProject(stages, [new("A.cbpv", "")]).Build().Errors).Id);
    }

    [Fact]
    public void ACrashInLinkingIsAnError()
    {
        var file = ParsedFile.Parse(new("A.cbpv", ""), Limits.Default, CancellationToken.None);
        var failing = Enumerable.Range(0, 1).Select(LibraryFile (_) => throw new IOException());

        var (module, audience) = Assert.Single(Linker.Link([file], failing, new("", ""), new RecordingStages().Project().Stages, CancellationToken.None));

        Assert.Equal("CBPV9001", Assert.Single(module.Emit(audience, CancellationToken.None).Problems).Kind.Code);
    }

    [Fact]
    public void RunningOutOfTheLargeStackIsAnError()
    {
        var depth = 0;
        var stages = new RecordingStages { WhileEmitting = _ => Recurse() };

        Assert.Equal("CBPV8004", Assert.Single(stages.Project(("A.cbpv", "")).Build().Errors).Id);
        Assert.InRange(depth, 4_000, 10_000);

        int Recurse()
        {
            Span<byte> frame = stackalloc byte[32 * 1024];
            RuntimeHelpers.EnsureSufficientExecutionStack();
            depth++;
            return Recurse() + frame[0];
        }
    }

    [Fact]
    public void CancellingDoesNotWaitForTheStageAndSpoilsNoLaterRun()
    {
        using var cancellation = new CancellationTokenSource();
        var hostReturned = new TaskCompletionSource();
        var hostWaited = false;
        var stages = new RecordingStages
        {
            WhileChecking = (_, _, token) =>
            {
                cancellation.Cancel();
                hostWaited |= !hostReturned.Task.Wait(TimeSpan.FromSeconds(30), CancellationToken.None);
                token.ThrowIfCancellationRequested();
            },
        };
        var project = stages.Project(("A.cbpv", ""));
        var driver = project.CreateDriver();

        Assert.ThrowsAny<OperationCanceledException>(() => driver.RunGenerators(project.CreateCompilation(), cancellation.Token));
        hostReturned.SetResult();

        Assert.Single(driver.RunGenerators(project.CreateCompilation()).GetRunResult().GeneratedTrees);
        Assert.Equal(["A()"], stages.Checked);
        Assert.False(hostWaited);
    }

    [Fact]
    public void PropertiesSetTheLimits()
    {
        Limits? seen = null;
        var project = new RecordingStages { WhileChecking = (_, limits, _) => seen = limits }.Project(("A.cbpv", "val x = ((((1))));"));
        var build = (project with { Properties = [("DcbpvMaxNesting", "3"), ("DcbpvMaxEvaluationSteps", " 1_000 "), ("DcbpvMaxNumberBits", "many")] }).Build();

        Assert.Equal(Limits.Default with { Nesting = 3, EvaluationSteps = 1_000 }, seen);
        Assert.Equal(["CBPV7102", "CBPV8001"], build.Errors.Select(error => error.Id).Order());
    }

    [Fact]
    public void AnOldLanguageVersionIsOneErrorIfThereAreModules()
    {
        var project = new RecordingStages().Project(("A.cbpv", ""), ("B.cbpv", "")) with { Language = LanguageVersion.CSharp7_3 };
        var build = project.Build();

        Assert.StartsWith("CBPV7101", TestBuild.Describe(Assert.Single(build.Errors)));
        Assert.Empty(build.Generated);
        Assert.Empty((project with { Files = [] }).Build().Errors);
    }
}
