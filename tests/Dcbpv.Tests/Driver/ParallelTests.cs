using Dcbpv.Generator.Threading;
using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.Driver;

/// <summary>Work that is shared among threads. These run alone, since all builds in a process share the helpers.</summary>
[Collection(nameof(Alone))]
public class ParallelTests
{
    private static readonly string Padding = $"// {new string('.', 10_000)}\n";

    [Fact]
    public void LargeModulesAreCheckedSideBySideAndOnceEach()
    {
        using var meeting = new Barrier(Math.Min(Environment.ProcessorCount, 2));
        var stages = new RecordingStages { WhileChecking = (name, _, token) => Assert.True(name == "Top" || meeting.SignalAndWait(TimeSpan.FromSeconds(30), token)) };

        Assert.Empty(stages.Project(("A.cbpv", Padding), ("B.cbpv", Padding), ("Top.cbpv", "import A; import B;")).Build().Errors);
        Assert.Equal(["A()", "B()", "Top(A, B)"], stages.Checked.Order());
        Assert.Equal(["A", "B", "only Top"], stages.Emitted.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void ModulesThatAreBuiltTogetherGiveWhatEachGivesAlone()
    {
        var shared = new ProjectFile("Shared.cbpv", "data Pair { Pair(a: Nat, b: Nat); } def first(p: Pair): Nat = match p { Pair(a, _) => a; };");
        var files = Enumerable.Range(0, 6).Select(i => new ProjectFile($"M{i}.cbpv", Module(i))).ToList();

        var together = Outcome([shared, .. files]);

        Assert.Equal(3, together.Count(line => line.Contains("CBPV")));
        Assert.Equal(files.SelectMany(file => Outcome([shared, file])).Distinct().Order(), together.Order());

        static string Module(int index) => "import Shared;\n" + (index % 2 == 0 ? "" : "val wrong: Nat = -1;\n")
            + string.Concat(Enumerable.Range(0, 150).Select(i => $"def f{i}(n: Nat): Nat = match n {{ 0 => first(Pair({index}, {i})); k + 1 => f{i}(k) * 2; }};\n"));

        static List<string> Outcome(ProjectFile[] project)
        {
            var build = Cbpv.Project(project).Build();
            return [.. build.Errors.Select(TestBuild.Describe), .. build.Generated.Select(file => file.SourceText.ToString())];
        }
    }

    [Fact]
    public void ResultsKeepTheOrderOfTheItemsThroughNesting()
    {
        int[] items = [.. Enumerable.Range(0, 200)];

        var sums = Workers.Map(items, 4, outer => Workers.Map(items, 4, inner => inner * outer, CancellationToken.None).Sum(), CancellationToken.None);

        Assert.Equal(items.Select(item => item * 19_900), sums);
    }

    [Fact]
    public void AJobThatFailsFailsTheWhole() => Assert.Throws<DivideByZeroException>(() => Workers.Map([3, 2, 1, 0, 4], 2, item => 6 / item, CancellationToken.None));
}
