using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation.Arithmetic;

/// <summary>The decision procedure for <see cref="Formula"/>. A proof comes as a certificate, for the kernel to check.</summary>
internal static class Solver
{
    /// <summary>Far more than an obligation of an ordinary program takes, and spent in about a second.</summary>
    public const int DefaultSteps = 40_000_000;

    /// <summary>Whether the goal holds for all integers and truth values that satisfy the facts. Equal questions get equal answers.</summary>
    public static Verdict Prove(IReadOnlyList<Formula> facts, Formula goal, int steps, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        try
        {
            return Decide([Formula.Not(goal), .. facts], new StepBudget(steps, token));
        }
        catch (Exception exception) when (exception is OutOfStepsException or InsufficientExecutionStackException)
        {
            return new Verdict.GaveUp();
        }
    }

    /// <summary>A model of the formulas whose numbers are near zero, given any model of them.</summary>
    public static Model Smallest(IReadOnlyList<Formula> formulas, Model model, CancellationToken token)
    {
        var (smallest, budget) = (new Model(), new StepBudget(DefaultSteps, token));
        foreach (var group in GroupsOf(formulas))
        {
            smallest.Include(Shrinker.Shrink(group, model.Within(group), budget));
        }

        return smallest;
    }

    private static Verdict Decide(Formula[] premises, StepBudget budget)
    {
        // The group of the goal comes first, so a proof seldom pays for the others. They still count: they may be contradictory.
        var counterexample = new Model();
        foreach (var group in GroupsOf(premises))
        {
            var model = new Model();
            if (CaseSearch.Refute(group, model, budget) is { } contradiction)
            {
                return new Verdict.Proved(Graph.CertificateOf(contradiction));
            }

            counterexample.Include(model);
        }

        return new Verdict.Refuted(counterexample);
    }

    private static IEnumerable<Formula[]> GroupsOf(IReadOnlyList<Formula> formulas) =>
        IndependentGroups.Of(formulas).Select(group => group.Select(index => formulas[index]).ToArray());
}
