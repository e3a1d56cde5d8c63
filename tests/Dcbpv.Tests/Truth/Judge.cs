using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Elaboration;
using Dcbpv.Generator.Syntax;
using Dcbpv.Tests.Theorems.Generation;

namespace Dcbpv.Tests.Truth;

/// <summary>Runs whatever the checker accepts of a program, and fails if a run contradicts it.</summary>
internal sealed class Judge
{
    private const int Draws = 14;

    /// <summary>A generated program that computes for long in the checker would take the time of a thousand others.</summary>
    private static readonly Limits Limits = new(EvaluationSteps: 30_000);

    public int Programs { get; private set; }

    public int Definitions { get; private set; }

    public int Accepted { get; private set; }

    public int Claims { get; private set; }

    public int ClaimsAccepted { get; private set; }

    /// <summary>Accepted claims with an input that meets their hypotheses and runs to the end.</summary>
    public int ClaimsRun { get; private set; }

    public int Runs { get; private set; }

    public int InconclusiveRuns { get; private set; }

    public static CheckedModule Check(string text) =>
        ModuleChecker.Check(Parser.Parse(new SourceFile("Test.cbpv", text), Limits), "Test", [], Limits, CancellationToken.None);

    public void Try(string text)
    {
        Programs++;
        var module = Check(text);

        // A syntax error is the generator's fault, and would hide the declaration from the test.
        if (module.Problems.FirstOrDefault(problem => problem.Kind.Number is >= 9000 or < 2000) is { } fault)
        {
            Assert.Fail($"{fault.Kind.Code} '{fault.Message}' on line {module.Source.Locate(fault.Span.Start).Line + 1}");
        }

        foreach (var definition in module.Declarations.OfType<Definition>())
        {
            var claims = definition.Name.StartsWith(Generation.ClaimWriter.Stem, StringComparison.Ordinal) ? 1 : 0;
            Definitions++;
            Claims += claims;
            if (!definition.Failed)
            {
                Accepted++;
                ClaimsAccepted += claims;
                ClaimsRun += Try(definition) > 0 ? claims : 0;
            }
        }
    }

    /// <summary>Gives the number of inputs on which the definition ran to its end.</summary>
    public int Try(Definition definition)
    {
        var machine = new WatchedMachine();
        var inputs = new Inputs(machine, new Dice(1));
        var tried = new HashSet<string>();
        var finished = 0;
        for (var draw = 0; draw < Draws; draw++)
        {
            var shown = "its parameter types";
            try
            {
                machine.Refuel();
                if (inputs.Draw(definition.Signature.Parameters) is not { } arguments)
                {
                    continue;
                }

                shown = $"({string.Join(", ", arguments.Select(Oracle.Outcome.Show))})";
                if (tried.Add(shown))
                {
                    Runs++;
                    machine.Refuel();
                    machine.Watch(definition, arguments);
                    finished++;
                }
            }
            catch (Inconclusive)
            {
                InconclusiveRuns++;
            }
            catch (Falsehood falsehood)
            {
                Assert.Fail($"{falsehood.Kind} '{definition.Name}' on {shown}: {falsehood.Message}");
            }
        }

        return finished;
    }

    public override string ToString() =>
        $"{Programs} programs; {Accepted} of {Definitions} defs accepted; "
        + $"{ClaimsAccepted} of {Claims} claims accepted, {ClaimsRun} of them run; "
        + $"{Runs} runs, {InconclusiveRuns} inconclusive";
}
