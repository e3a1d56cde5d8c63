using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation.Arithmetic;

/// <summary>
/// Eliminates a variable whose shadow is too large to cast at once, or has integer points with no solution above them.
/// Each round solves the shadow and tries to place the variable. Two bounds that prevent it add their row to the shadow or,
/// if that row holds already, cause a split: some sum is at most zero, a case solved on the spot, or at least one from now on.
/// </summary>
/// <remarks>
/// Splitting on a row itself gives Pugh's splinters: the first case is an equation, which removes a variable, and the second moves
/// the bound. Bounds with coefficients a and b leave no gap after a or b moves, so the rounds end, and cuts justify every step.
/// </remarks>
internal sealed class InexactElimination(OmegaTest omega, RowSet system, Column column, Model model, StepBudget budget)
{
    /// <summary>With more splinters than this ahead, the shortcuts are worth a try.</summary>
    private const int FewSplinters = 8;

    private readonly int variable = column.Variable;
    private readonly bool castsWholeShadow = column.IsModest;
    private readonly List<Row> learnt = [];
    private readonly Stack<(Formula Positive, Lemma Otherwise)> splits = new();
    private bool hasTriedDarkShadow;

    /// <inheritdoc cref="OmegaTest.Refute"/>
    public Lemma? Refute()
    {
        var original = new Bounds(variable, system.Rows().FindAll(Mentions), budget);
        while (true)
        {
            var rows = system.Rows();
            var bounds = new Bounds(variable, rows.FindAll(Mentions), budget);
            var others = rows.FindAll(row => !Mentions(row));
            if (omega.Refute([.. others, .. castsWholeShadow ? bounds.Shadow() : learnt]) is { } refutation)
            {
                return JoinSplits(refutation);
            }

            if (original.Place(model) is not { } firstGap || bounds.Place(model) is not { } tightestGap)
            {
                return null;
            }

            var (lower, upper) = (system.Strongest(firstGap.Lower), system.Strongest(firstGap.Upper));
            if (LearnIfBroken(tightestGap.Lower, tightestGap.Upper) || LearnIfBroken(lower, upper))
            {
                continue;
            }

            var gentler = lower.Steepness(variable) <= upper.Steepness(variable) ? lower : upper;
            var sum = (system.Narrowest(gentler.Steepness(variable)) ?? gentler).Sum;
            if (gentler.Steepness(variable) > FewSplinters && system.Narrowest(FewSplinters) is null)
            {
                sum = omega.TakeBranch() ? BranchAt(tightestGap.Upper) : sum;
                if (SolveInDarkShadow(bounds, others))
                {
                    return null;
                }
            }

            var positive = Formula.Nonnegative(omega.InOriginalVariables(sum) - 1);
            if (omega.Refute([.. rows, Row.Assume(-sum, Formula.Not(positive))]) is not { } otherwise)
            {
                return null;
            }

            if (!otherwise.Clause.Contains(positive))
            {
                return JoinSplits(otherwise);
            }

            splits.Push((positive, otherwise));
            system.Add(Row.Assume(sum - 1, positive));
        }
    }

    private bool Mentions(Row row) => !row.Sum.CoefficientOf(variable).IsZero;

    private bool LearnIfBroken(Row lower, Row upper)
    {
        var cut = Row.Cancel(variable, lower, upper);
        var isBroken = !cut.HoldsIn(model, budget);
        if (isBroken)
        {
            learnt.Add(cut);
        }

        return isBroken;
    }

    /// <summary>Splits the variable at the gap above an upper bound, with the side that holds zero as the first case.</summary>
    private LinearSum BranchAt(Row upper)
    {
        var most = model.Number(variable) + LinearSum.DivideDown(model.Evaluate(upper.Sum), upper.Steepness(variable));
        var excess = LinearSum.Variable(variable) - most;
        return most.Sign >= 0 ? excess : -excess + 1;
    }

    private bool SolveInDarkShadow(Bounds bounds, List<Row> others)
    {
        var isWorthTrying = castsWholeShadow && !hasTriedDarkShadow;
        hasTriedDarkShadow = true;
        return isWorthTrying && omega.Refute([.. others, .. bounds.DarkShadow()]) is null && bounds.Place(model) is null;
    }

    /// <summary>Frees a refutation from the splits that it assumes, the latest first, by resolving it with their other cases.</summary>
    private Lemma JoinSplits(Lemma refutation)
    {
        foreach (var (positive, otherwise) in splits)
        {
            budget.Spend(Cost.Resolution * refutation.Clause.Length);
            var notPositive = Formula.Not(positive);
            if (refutation.Clause.Contains(notPositive))
            {
                var clause = refutation.Clause.Where(formula => formula != notPositive).Union(otherwise.Clause.Where(formula => formula != positive));
                refutation = new Lemma.Resolution([.. clause], [refutation, otherwise]);
            }
        }

        return refutation;
    }
}
