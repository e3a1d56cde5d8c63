using Dcbpv.Generator.Core;
using Dcbpv.Tests.Oracle;
using Dcbpv.Tests.Theorems.Generation;
using CheckedModule = Dcbpv.Generator.Elaboration.CheckedModule;

namespace Dcbpv.Tests.Theorems;

/// <summary>A generated program that the checker has accepted, with its run on the CK machine.</summary>
internal sealed class Specimen
{
    public const int MostSteps = 2_000_000;
    private const int MostKept = 2_000;

    private readonly Lazy<List<Configuration>> trace;
    private readonly Lazy<Outcome> outcome;

    public Specimen(GeneratedProgram program)
    {
        Program = program;
        Module = Checking.AcceptOverLibrary(program.Text);
        Entry = Module.Definition(program.Entry);
        trace = new(() => [.. Steps(Start(Entry), new World().Choose).Take(MostKept)]);
        outcome = new(() => Run(Entry));
    }

    public GeneratedProgram Program { get; }

    public CheckedModule Module { get; }

    public Definition Entry { get; }

    /// <summary>The configurations of the run, or the first of them if it is very long.</summary>
    public IReadOnlyList<Configuration> Trace => trace.Value;

    public Outcome Outcome => outcome.Value;

    public static Specimen? IfAccepted(GeneratedProgram program)
    {
        try
        {
            return new(program);
        }
        catch (Xunit.Sdk.FailException)
        {
            return null;
        }
    }

    public static Configuration Start(Definition entry) => Configuration.Initial(entry, [], new Term.Number(World.InitialState));

    /// <summary>The configurations of a run, up to a terminal one or to <c>diverge</c>, which only steps to itself.</summary>
    public static IEnumerable<Configuration> Steps(Configuration start, Chooser choose)
    {
        for (Configuration? next = start; next is { } now; next = now.M is Term.Diverge ? null : CkMachine.Step(now, choose))
        {
            yield return now;
        }
    }

    public static Outcome Run(Definition entry, Chooser? choose = null)
    {
        var (steps, last) = Steps(Start(entry), choose ?? new World().Choose).Take(MostSteps).Index().Last();
        return CkMachine.Run(last, 0) with { Steps = steps };
    }

    /// <summary>All that can be seen of a run: how it ended, its output and its state.</summary>
    public static string Observe(Outcome outcome) => World.Describe($"{outcome}", outcome.Output, outcome.Final.Cell is { } cell ? Outcome.Show(cell) : "");
}
