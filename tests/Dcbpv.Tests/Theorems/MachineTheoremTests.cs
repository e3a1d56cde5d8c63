using Dcbpv.Tests.Theorems.Generation;

namespace Dcbpv.Tests.Theorems;

/// <summary>The paper's theorems on generated programs. Each program is checked and run once, for all of the tests.</summary>
public class MachineTheoremTests
{
    private const int UsualCount = 100;
    private const string Accepted = "accepted";

    private static readonly Action<Specimen>[] Theorems =
    [
        Theorem.SubjectReduction, Theorem.TerminalExactlyWhenNoStepApplies, Theorem.DeterminismWithoutChoice,
        Theorem.TerminationWithoutDiv, Theorem.PureTransitionsAreEquations, Theorem.RedundancyOfComplexValues,
    ];

    private static readonly Lazy<Survey<GeneratedProgram>> Results = new(TryAll);

    [Fact]
    public void TheCheckerAcceptsWellTypedPrograms() => Results.Value.AssertHolds(Accepted);

    [Fact]
    public void SubjectReduction() => Results.Value.AssertHolds(nameof(Theorem.SubjectReduction));

    [Fact]
    public void TerminalExactlyWhenNoStepApplies() => Results.Value.AssertHolds(nameof(Theorem.TerminalExactlyWhenNoStepApplies));

    [Fact]
    public void DeterminismWithoutChoice() => Results.Value.AssertHolds(nameof(Theorem.DeterminismWithoutChoice));

    [Fact]
    public void TerminationWithoutDiv() => Results.Value.AssertHolds(nameof(Theorem.TerminationWithoutDiv));

    [Fact]
    public void PureTransitionsAreEquations() => Results.Value.AssertHolds(nameof(Theorem.PureTransitionsAreEquations));

    [Fact]
    public void RedundancyOfComplexValues() => Results.Value.AssertHolds(nameof(Theorem.RedundancyOfComplexValues));

    private static Survey<GeneratedProgram> TryAll()
    {
        var survey = new Survey<GeneratedProgram>(ProgramWriter.Write);
        foreach (var seed in Effort.Seeds(UsualCount))
        {
            var specimen = new Lazy<Specimen>(() => new(survey.Program(seed)));
            if (survey.Try(Accepted, seed, () => _ = specimen.Value, program => _ = new Specimen(program)))
            {
                Array.ForEach(Theorems, theorem => survey.Try(theorem.Method.Name, seed, () => theorem(specimen.Value), program => theorem(new(program))));
            }
        }

        return survey;
    }
}
