using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dcbpv.Generator.Core.Arithmetic.Searching;

/// <summary>
/// Solves rows over the integers by eliminating variables, after Pugh's Omega test. It ends on unbounded variables too.
/// In place of the dark shadow, which cuts cannot justify, it splits off the values next to a bound until the real shadow suffices.
/// </summary>
internal sealed class OmegaTest(Model model, Budget budget)
{
    /// <summary>The changes of variable in force: the variable now stands for its former self plus the shift.</summary>
    private readonly Stack<(int Variable, LinearSum Shift)> shifts = new();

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
                var bounds = new Bounds(column.Variable, system.Take(column.Variable));
                history.Push(bounds);
                foreach (var row in bounds.Shadow())
                {
                    system.Add(row);
                }
            }
            else
            {
                return RefuteByCases(system, column.Variable, column.IsModest);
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
                history.Push(new Bounds(variable, [rising, falling]));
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

    /// <summary>
    /// Eliminates a variable whose shadow is too large to cast at once, or has integer points with none above them. Each round
    /// solves the shadow and tries to place the variable. Two bounds that prevent it add their row to the shadow, or
    /// if that holds already, cause a split: a row is zero, which removes a variable, or at least one, which moves the bound.
    /// Bounds with coefficients a and b leave no gap after a or b such moves, so the rounds end.
    /// </summary>
    private Lemma? RefuteByCases(RowSet system, int variable, bool castsWholeShadow)
    {
        var original = new Bounds(variable, system.Rows().FindAll(Mentions));
        var learnt = new List<Row>();
        var splits = new Stack<(Formula Positive, Lemma IfZero)>();
        while (true)
        {
            var rows = system.Rows();
            var shadow = castsWholeShadow ? new Bounds(variable, rows.FindAll(Mentions)).Shadow() : learnt;
            if (Refute([.. rows.FindAll(row => !Mentions(row)), .. shadow]) is { } refutation)
            {
                return splits.Aggregate(refutation, JoinCases);
            }

            budget.Spend(Cost.Clause * rows.Count);
            if (original.Place(model) is not var (lower, upper))
            {
                return null;
            }

            (lower, upper) = (system.Strongest(lower), system.Strongest(upper));
            var cut = Row.Cancel(variable, lower, upper);
            if (!cut.HoldsIn(model, budget))
            {
                learnt.Add(cut);
                continue;
            }

            var gentler = lower.Steepness(variable) <= upper.Steepness(variable) ? lower : upper;
            var sum = (system.Narrowest(gentler.Steepness(variable)) ?? gentler).Sum;
            var positive = Formula.Nonnegative(InOriginalVariables(sum) - 1);
            if (Refute([.. rows, Row.Assume(-sum, Formula.Not(positive))]) is not { } ifZero)
            {
                return null;
            }

            if (!ifZero.Clause.Contains(positive))
            {
                return splits.Aggregate(ifZero, JoinCases);
            }

            splits.Push((positive, ifZero));
            system.Add(Row.Assume(sum - 1, positive));
        }

        bool Mentions(Row row) => !row.Sum.CoefficientOf(variable).IsZero;
    }

    private LinearSum InOriginalVariables(LinearSum sum) =>
        shifts.Aggregate(sum, (later, change) => LinearSum.Combine(1, later, later.CoefficientOf(change.Variable), change.Shift));

    private static Lemma JoinCases(Lemma ifPositive, (Formula Positive, Lemma IfZero) split)
    {
        var zero = Formula.Not(split.Positive);
        return ifPositive.Clause.Contains(zero)
            ? new Lemma.Resolution(
                [.. ifPositive.Clause.Where(formula => formula != zero).Union(split.IfZero.Clause.Where(formula => formula != split.Positive))],
                [ifPositive, split.IfZero])
            : ifPositive;
    }

    private static BigInteger NearestQuotient(BigInteger dividend, BigInteger divisor) =>
        divisor.Sign * LinearSum.DivideDown((2 * dividend) + BigInteger.Abs(divisor), 2 * BigInteger.Abs(divisor));
}
