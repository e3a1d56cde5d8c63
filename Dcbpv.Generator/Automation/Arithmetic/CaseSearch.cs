using System.Numerics;
using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation.Arithmetic;

/// <summary>
/// Conflict-driven search over the propositional structure, with <see cref="Comparisons"/> as its theory. It splits only
/// disjunctions that must hold and do not yet, and tries first the case that is nearest to the numbers in hand.
/// </summary>
internal sealed class CaseSearch
{
    private const int ConflictsBeforeProbing = 8;
    private const int ProbesPerConflict = 4;
    private const int Lookahead = 3;

    private readonly Literals literals;
    private readonly Trail trail;
    private readonly Comparisons comparisons;
    private readonly Model model;
    private readonly StepBudget budget;

    /// <summary>For the literal that denies a conjunction, the two of which one must then hold.</summary>
    private readonly (int Left, int Right)?[] cases;

    /// <summary>For each level, how much of the trail has no disjunction left to split.</summary>
    private readonly List<int> settled = [0];
    private int conflicts;
    private int probed;

    private CaseSearch(Formula[] premises, Model model, StepBudget budget)
    {
        this.model = model;
        this.budget = budget;
        literals = new(premises);
        trail = new(literals, budget);
        comparisons = new(literals, trail, model, budget);
        cases = new (int, int)?[literals.Count];
        for (var literal = 0; literal < literals.Count; literal += 2)
        {
            if (literals[literal].Claim is Claim.Both both)
            {
                var (left, right) = (literals.Of(both.Left), literals.Of(both.Right));
                cases[literal ^ 1] = (left ^ 1, right ^ 1);
                AddRuleOfConjunction([literal ^ 1, left]);
                AddRuleOfConjunction([literal ^ 1, right]);
                AddRuleOfConjunction([literal, left ^ 1, right ^ 1]);
            }
        }

        foreach (var premise in premises)
        {
            trail.Add(literals.ClauseOf(new Lemma.Premise([premise])));
        }
    }

    /// <summary>Derives the empty clause from the premises, or else returns null and makes the model satisfy them.</summary>
    public static Lemma? Refute(Formula[] premises, Model model, StepBudget budget) => new CaseSearch(premises, model, budget).Run();

    private Lemma? Run()
    {
        var patience = ConflictsBeforeProbing;
        while (Reconcile())
        {
            if (conflicts >= patience)
            {
                Probe(patience * ProbesPerConflict);
                patience = 2 * conflicts;
            }
            else if (NextCase() is { } literal)
            {
                trail.Assume(literal);
            }
            else
            {
                CompleteModel();
                break;
            }
        }

        return trail.Contradiction;
    }

    /// <summary>Learns and backtracks until the trail agrees with the clauses and the model. False if nothing can.</summary>
    private bool Reconcile()
    {
        while (trail.Contradiction is null && (trail.Propagate() ?? comparisons.FindConflict()) is { } conflict)
        {
            conflicts++;
            trail.Learn(conflict);
        }

        return trail.Contradiction is null;
    }

    /// <summary>
    /// Assumes the next few comparisons, each by itself, to learn those that hold in every case, as
    /// <c>max(a, b) &gt;= a</c> does. Without them, nested maxima take a conflict for each path through the nest.
    /// </summary>
    private void Probe(int count)
    {
        for (trail.Backtrack(0); count > 0 && probed < literals.Count && trail.Contradiction is null; probed++)
        {
            if (trail.IsOpen(probed) && literals[probed].Claim is Claim.Nonnegative { Sum.Terms.IsEmpty: false })
            {
                count--;
                trail.Assume(probed);
                Reconcile();
                trail.Backtrack(0);
            }
        }
    }

    private int? NextCase()
    {
        var level = trail.Level;
        settled.RemoveRange(level + 1, settled.Count - level - 1);
        for (; settled[level] < trail.Assigned.Count; settled[level]++)
        {
            budget.Spend(1);
            if (cases[trail.Assigned[settled[level]]] is var (left, right) && !trail.Holds(left) && !trail.Holds(right))
            {
                settled.Add(settled[level]);
                return Distance(right, Lookahead) < Distance(left, Lookahead) ? right : left;
            }
        }

        return null;
    }

    /// <summary>Roughly how far the numbers must move for a literal to hold.</summary>
    private BigInteger Distance(int literal, int depth)
    {
        budget.Spend(2);
        if (!trail.IsOpen(literal))
        {
            return trail.Holds(literal) ? 0 : int.MaxValue;
        }

        if (depth > 0 && cases[literal | 1] is var (left, right))
        {
            return literals[literal].IsAffirmed
                ? Distance(left ^ 1, depth - 1) + Distance(right ^ 1, depth - 1)
                : BigInteger.Min(Distance(left, depth - 1), Distance(right, depth - 1));
        }

        return comparisons.Shortfall(literal);
    }

    private void CompleteModel()
    {
        foreach (var literal in trail.Assigned)
        {
            if (literals[literal].Claim is Claim.Proposition proposition)
            {
                model.SetTruth(proposition.Number, literals[literal].IsAffirmed);
            }
        }
    }

    private void AddRuleOfConjunction(int[] clause) => trail.Add(literals.Justify(clause, static formulas => new Lemma.Conjunction(formulas)));
}
