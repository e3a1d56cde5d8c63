using Dcbpv.Tests.Harness;
using Dcbpv.Tests.Oracle;
using Dcbpv.Tests.Theorems.Generation;

namespace Dcbpv.Tests.Theorems;

public class CompiledCodeTests
{
    private const int UsualCount = 40;
    private const int BatchSize = 60;
    private const string Agrees = "agrees";

    [Fact]
    public void CompiledCodeAgreesWithTheMachine()
    {
        var survey = new Survey<GeneratedProgram>(ProgramWriter.Write, mostShrinks: 150);
        foreach (var batch in Effort.Seeds(UsualCount).Chunk(BatchSize))
        {
            survey.TryTogether(Agrees, batch, Compare);
        }

        survey.AssertHolds(Agrees);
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
                var export = module?.GetMethods().Single(method => method.Name.Equals(entry, StringComparison.OrdinalIgnoreCase)) ?? throw new MissingMethodException(entry);
                var call = Task.Factory.StartNew(() => new World().Observe(export), TaskCreationOptions.LongRunning);
                var actual = call.Wait(TimeSpan.FromMinutes(1)) ? call.Result : "no end";
                Assert.True(actual == Specimen.Observe(outcome), $"{(optimise ? "Optimised" : "Plain")} code differs\n  machine: {Specimen.Observe(outcome)}\n compiled: {actual}");
            }
        }
    }
}
