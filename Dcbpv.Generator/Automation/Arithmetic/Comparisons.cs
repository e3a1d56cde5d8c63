using System.Numerics;
using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation.Arithmetic;

/// <summary>
/// Keeps the model in agreement with the comparisons on the trail. Those that differ only in their constant form a ladder,
/// on which each rung implies the next, so thousands of literal cases cost propagation alone and give at most two rows.
/// </summary>
internal sealed class Comparisons
{
    /// <summary>Up to this many rows are solved together. Among more, a repair starts from those that the model breaks.</summary>
    private const int FewRows = 12;
    private const int LocalRepairs = 4;

    private readonly Literals literals;
    private readonly Trail trail;
    private readonly Model model;
    private readonly StepBudget budget;
    private readonly Row?[] rows;
    private readonly List<List<int>> ladders = [];

    public Comparisons(Literals literals, Trail trail, Model model, StepBudget budget)
    {
        this.literals = literals;
        this.trail = trail;
        this.model = model;
        this.budget = budget;
        rows = new Row?[literals.Count];
        var byDirection = new Dictionary<LinearSum, List<int>>(Direction.Comparer);
        for (var literal = 0; literal < literals.Count; literal += 2)
        {
            if (literals[literal].Claim is not Claim.Nonnegative { Sum: var sum })
            {
                continue;
            }

            if (sum.Terms.IsEmpty)
            {
                trail.Add(literals.ClauseOf(new Lemma.CuttingPlanes([Formula.True], [])));
            }
            else if (byDirection.TryGetValue(sum, out var ladder))
            {
                ladder.Add(literal);
            }
            else
            {
                ladders.Add(byDirection[sum] = [literal]);
            }
        }

        ladders.ForEach(LinkRungs);
    }

    /// <summary>By how much the model misses a comparison. Zero for any other literal.</summary>
    public BigInteger Shortfall(int literal) =>
        literals[literal].Claim is Claim.Nonnegative ? BigInteger.Max(0, -model.Evaluate(RowOf(literal).Sum)) : 0;

    /// <summary>Moves the model to satisfy the propagated trail, or else returns a clause that the trail breaks.</summary>
    public Clause? FindConflict()
    {
        var all = StrongestRows();
        var repaired = new List<Row>();
        for (var attempt = 0; all.FindAll(row => !row.HoldsIn(model, budget)) is { Count: > 0 } broken; attempt++)
        {
            repaired.AddRange(broken);
            var isLast = all.Count <= FewRows || attempt == LocalRepairs;
            if (new OmegaTest(model, budget).Refute(isLast ? all : repaired) is { } lemma)
            {
                return literals.ClauseOf(lemma);
            }

            if (isLast)
            {
                break;
            }
        }

        return null;
    }

    private void LinkRungs(List<int> ladder)
    {
        if (ladder.Count > 1)
        {
            ladder.Sort((left, right) => RowOf(left).Sum.Offset.CompareTo(RowOf(right).Sum.Offset));
        }

        for (var i = 1; i < ladder.Count; i++)
        {
            trail.Add(literals.Justify([ladder[i - 1] ^ 1, ladder[i]], static clause => new Lemma.CuttingPlanes(clause, [new(1, 0, 1, 1)])));
        }
    }

    /// <summary>After propagation, a ladder has failing rungs, then open ones, then holding ones. The two next to the open part imply the rest.</summary>
    private List<Row> StrongestRows()
    {
        budget.Spend(ladders.Count);
        var found = new List<Row>();
        foreach (var ladder in ladders)
        {
            if (trail.Fails(ladder[0]))
            {
                found.Add(RowOf(Innermost(ladder, 0, ladder.Count, polarity: 1)));
            }

            if (trail.Holds(ladder[^1]))
            {
                found.Add(RowOf(Innermost(ladder, ladder.Count - 1, -1, polarity: 0)));
            }
        }

        return found;
    }

    /// <summary>Bisects between a rung whose literal of this polarity holds and a position where it does not.</summary>
    private int Innermost(List<int> ladder, int holding, int beyond, int polarity)
    {
        while (Math.Abs(holding - beyond) > 1)
        {
            var middle = (holding + beyond) / 2;
            (holding, beyond) = trail.Holds(ladder[middle] ^ polarity) ? (middle, beyond) : (holding, middle);
        }

        return ladder[holding] ^ polarity;
    }

    private Row RowOf(int literal)
    {
        var formula = literals[literal];
        var sum = ((Claim.Nonnegative)formula.Claim).Sum;
        return rows[literal] ??= Row.Assume(formula.IsAffirmed ? sum : -sum - 1, formula);
    }
}
