using System.Numerics;
using System.Runtime.CompilerServices;
using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation.Arithmetic;

/// <summary>
/// Solves rows over the integers by eliminating variables, after Pugh's Omega test. It ends on unbounded variables too.
/// Equations and exact eliminations are done here, and the rest by <see cref="InexactElimination"/>.
/// </summary>
internal sealed class OmegaTest(Model model, StepBudget budget)
{
    /// <summary>The changes of variable in force: the variable now stands for its former self plus the shift.</summary>
    private readonly Stack<(int Variable, LinearSum Shift)> shifts = new();

    /// <summary>Branching on variables is often quick but need not end, so all depths of the test share a fixed allowance.</summary>
    private long branchesLeft = 64;

    public bool TakeBranch() => branchesLeft-- > 0;

    public LinearSum InOriginalVariables(LinearSum sum) =>
        shifts.Aggregate(sum, (later, change) => LinearSum.Combine(1, later, later.CoefficientOf(change.Variable), change.Shift));

    /// <summary>Proves that one of the comparisons behind the rows fails, or else returns null and makes the model satisfy the rows.</summary>
    public Lemma? Refute(List<Row> rows)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (rows.TrueForAll(row => row.HoldsIn(model, budget)))
        {
            return null;
        }

        // An entry is an eliminated variable, or null for a change of variable.
        var history = new Stack<Bounds?>();
        var refutation = Eliminate(new RowSet(rows, budget), history);
        foreach (var bounds in history)
        {
            if (bounds is null)
            {
                var (variable, shift) = shifts.Pop();
                model.SetNumber(variable, model.Number(variable) - model.Evaluate(shift));
            }
            else if (refutation is null)
            {
                bounds.Place(model);
            }
        }

        return refutation;
    }

    private Lemma? Eliminate(RowSet system, Stack<Bounds?> history)
    {
        while (system.Contradiction is null)
        {
            if (system.NextEquation() is var (rising, falling))
            {
                SolveEquation(system, rising, falling, history);
            }
            else if (system.Cheapest() is not { } column)
            {
                return null;
            }
            else if (column.IsExact && column.IsModest)
            {
                var bounds = new Bounds(column.Variable, system.Take(column.Variable), budget);
                history.Push(bounds);
                bounds.Shadow().ForEach(system.Add);
            }
            else
            {
                return new InexactElimination(this, system, column, model, budget).Refute();
            }
        }

        return system.Contradiction.ToLemma();
    }

    /// <summary>Runs Euclid's algorithm on the coefficients until one is a unit, and then substitutes for its variable.</summary>
    private void SolveEquation(RowSet system, Row rising, Row falling, Stack<Bounds?> history)
    {
        while (true)
        {
            var (variable, coefficient) = rising.Sum.Terms.Aggregate((least, term) => BigInteger.Abs(term.Coefficient) < BigInteger.Abs(least.Coefficient) ? term : least);
            var taken = system.Take(variable);
            if (BigInteger.Abs(coefficient).IsOne)
            {
                history.Push(new Bounds(variable, [rising, falling], budget));
                taken.ForEach(row => system.Add(Row.Cancel(variable, row, row.BoundsBelow(variable) == rising.BoundsBelow(variable) ? falling : rising)));
                return;
            }

            var shift = rising.Sum.Terms.Where(term => term.Variable != variable).Aggregate(
                LinearSum.Constant(0),
                (sum, term) => sum + (LinearSum.Variable(term.Variable) * NearestQuotient(term.Coefficient, coefficient)));
            history.Push(null);
            shifts.Push((variable, shift));
            model.SetNumber(variable, model.Number(variable) + model.Evaluate(shift));
            taken.ForEach(row => system.Add(Shifted(row)));
            (rising, falling) = (Shifted(rising), Shifted(falling));

            Row Shifted(Row row) => row.Restate(LinearSum.Combine(1, row.Sum, -row.Sum.CoefficientOf(variable), shift));
        }
    }

    private static BigInteger NearestQuotient(BigInteger dividend, BigInteger divisor) =>
        divisor.Sign * LinearSum.DivideDown((2 * dividend) + BigInteger.Abs(divisor), 2 * BigInteger.Abs(divisor));
}
