using System.Numerics;
using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation.Arithmetic;

/// <summary>The rows that mention one variable, set aside while the others are solved.</summary>
internal sealed class Bounds(int variable, List<Row> rows, StepBudget budget)
{
    /// <summary>Every consequence of a lower and an upper bound: what the rows say of the other variables, over the rationals.</summary>
    public List<Row> Shadow() => Pairs(Row.Cancel);

    /// <summary>Rows that keep the bounds far enough apart to hold an integer. They do not follow, so only a solution of them is of use.</summary>
    public List<Row> DarkShadow() => Pairs(static (variable, lower, upper) =>
    {
        var (a, b) = (lower.Steepness(variable), upper.Steepness(variable));
        return lower.Restate((LinearSum.Combine(b, lower.Sum, a, upper.Sum) - ((a - 1) * (b - 1))).Tighten());
    });

    /// <summary>Moves the variable as little as possible to satisfy the rows, or else returns two with no integer between them.</summary>
    public (Row Lower, Row Upper)? Place(Model model)
    {
        var current = model.Number(variable);
        (Row Row, BigInteger Move)? least = null, most = null;
        foreach (var row in rows)
        {
            budget.Spend(Cost.OfReading(row.Sum));
            var room = LinearSum.DivideDown(model.Evaluate(row.Sum), row.Steepness(variable));
            if (row.BoundsBelow(variable))
            {
                least = least?.Move >= -room ? least : (row, -room);
            }
            else
            {
                most = most?.Move <= room ? most : (row, room);
            }
        }

        if (least is { } lower && most is { } upper && lower.Move > upper.Move)
        {
            return (lower.Row, upper.Row);
        }

        model.SetNumber(variable, current + BigInteger.Max(least?.Move ?? 0, 0) + BigInteger.Min(most?.Move ?? 0, 0));
        return null;
    }

    private List<Row> Pairs(Func<int, Row, Row, Row> combine)
    {
        var combined = new List<Row>();
        foreach (var lower in rows)
        {
            for (var i = 0; i < rows.Count && lower.BoundsBelow(variable); i++)
            {
                if (!rows[i].BoundsBelow(variable))
                {
                    budget.Spend(Cost.OfDeriving(lower.Sum));
                    combined.Add(combine(variable, lower, rows[i]));
                }
            }
        }

        return combined;
    }
}
