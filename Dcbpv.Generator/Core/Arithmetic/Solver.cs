using Dcbpv.Generator.Core.Arithmetic.Searching;

namespace Dcbpv.Generator.Core.Arithmetic;

/// <summary>The decision procedure for <see cref="Formula"/>. It searches, and checks what the search finds before it answers.</summary>
internal static class Solver
{
    /// <summary>Far more than an obligation of an ordinary program takes, and spent in about a second.</summary>
    public const int DefaultSteps = 40_000_000;

    /// <summary>Whether the goal holds for all integers and truth values that satisfy the facts. Equal questions get equal answers.</summary>
    /// <exception cref="InvalidOperationException">The search gave a wrong proof or counterexample, which is a fault of the compiler.</exception>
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

    private static Verdict Decide(Formula[] premises, StepBudget budget)
    {
        // The group of the goal comes first, so a proof seldom pays for the others. They still count: they may be contradictory.
        var groups = IndependentGroups.Of(premises);
        var solved = new List<(Formula[] Formulas, Model Model)>();
        foreach (var group in groups)
        {
            Formula[] formulas = [.. group.Select(index => premises[index])];
            var model = new Model();
            if (CaseSearch.Refute(formulas, model, budget) is { } contradiction)
            {
                CertificateChecker.Check(premises, contradiction.ToCertificate());
                return new Verdict.Proved();
            }

            solved.Add((formulas, model));
        }

        var counterexample = new Model();
        foreach (var (formulas, model) in solved)
        {
            counterexample.Include(Shrinker.Shrink(formulas, model, budget));
        }

        return counterexample.Satisfies(premises)
            ? new Verdict.Refuted(counterexample, [.. groups[0].Skip(1).Select(index => index - 1)])
            : throw new InvalidOperationException("An arithmetic counterexample does not satisfy its formulas.");
    }
}
