using System.Numerics;
using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation.Arithmetic;

/// <summary>Trades a model for one with smaller numbers, which a reader can check at a glance.</summary>
internal static class Shrinker
{
    private const int SmallEnough = 8;
    private const int Steps = Solver.DefaultSteps / 200;

    /// <summary>Looks in ever larger boxes around zero, and keeps the given model if that takes long.</summary>
    public static Model Shrink(Formula[] formulas, Model model, StepBudget budget)
    {
        var allowance = budget.Aside(Steps);
        try
        {
            for (BigInteger reach = SmallEnough; reach < model.Magnitude; reach *= reach)
            {
                var smaller = new Model();
                var box = Box(formulas, LinearSum.Constant(reach));
                if (CaseSearch.Refute([.. formulas, .. box], smaller, allowance) is null)
                {
                    return smaller;
                }
            }
        }
        catch (OutOfStepsException)
        {
            // The large model is as true as a small one.
        }

        return model;
    }

    private static IEnumerable<Formula> Box(Formula[] formulas, LinearSum reach) => Graph.ClaimsOf(formulas)
        .OfType<Claim.Nonnegative>()
        .SelectMany(bound => bound.Sum.Terms, (_, term) => term.Variable)
        .Distinct()
        .Select(LinearSum.Variable)
        .Select(variable => Formula.And(Formula.AtMost(-reach, variable), Formula.AtMost(variable, reach)));
}
