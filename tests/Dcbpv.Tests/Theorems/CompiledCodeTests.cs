using Dcbpv.Tests.Harness;
using Dcbpv.Tests.Oracle;
using Dcbpv.Tests.Theorems.Generation;

namespace Dcbpv.Tests.Theorems;

public class CompiledCodeTests
{
    private const int UsualCount = 30;
    private const int BatchSize = 40;
    private const int CandidatesForEach = 10;
    private const string Agrees = "agrees";

    private static readonly string[] Hard =
    [
        "resumes many times across handler state", "passes over a handler of its effect", "ends as Overflow", "resumes under another handler",
        "resumes after its handler has returned", "thunk made in a loop", "Project",
    ];

    [Fact]
    public void CompiledCodeAgreesWithTheMachine()
    {
        var survey = new Survey<GeneratedProgram>(ProgramWriter.Write, mostShrinks: 150);
        foreach (var candidates in Effort.Seeds(UsualCount, CandidatesForEach).Chunk(BatchSize * CandidatesForEach))
        {
            survey.TryTogether(Agrees, [.. HardestFirst(candidates, survey).Take(candidates.Length / CandidatesForEach)], Compare);
        }

        survey.AssertHolds(Agrees);
    }

    /// <summary>Takes a program with each hard feature in turn. One that the checker refuses is for <see cref="MachineTheoremTests"/> to report.</summary>
    private static IEnumerable<int> HardestFirst(int[] seeds, Survey<GeneratedProgram> survey)
    {
        var features = seeds.ToDictionary(seed => seed, seed => Specimen.IfAccepted(survey.Program(seed)) is { } specimen ? Features.Of(specimen).ToHashSet() : null);
        var turns = Hard.SelectMany(feature => seeds.Where(seed => features[seed]?.Contains(feature) == true).Index());
        return turns.OrderBy(turn => turn.Index).Select(turn => turn.Item).Union(seeds.Where(seed => features[seed] is not null));
    }

    /// <summary>The library goes into the same module, where the optimiser sees through it.</summary>
    private static void Compare(GeneratedProgram[] programs)
    {
        ProjectFile[] files = [new("Test.cbpv", Checking.LibraryText + string.Concat(programs.Select(program => program.Text)))];
        Dictionary<string, Outcome>? expected = null;
        foreach (var optimise in new[] { true, false })
        {
            var build = Cbpv.Project(files, optimise).Build();
            var module = build.Load().GetType("Test", throwOnError: true);
            expected ??= programs.ToDictionary(program => program.Entry, program => Specimen.Run(build.Modules.Single().Definition(program.Entry)));
            foreach (var (entry, outcome) in expected.Where(run => run.Value.Ending != Ending.OutOfSteps))
            {
                var actual = World.ObserveExport(module, entry) ?? "no end";
                Assert.True(actual == Specimen.Observe(outcome), $"{(optimise ? "Optimised" : "Plain")} code differs\n  machine: {Specimen.Observe(outcome)}\n compiled: {actual}");
            }
        }
    }
}
