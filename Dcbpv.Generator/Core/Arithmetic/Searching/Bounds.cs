using System.Numerics;

namespace Dcbpv.Generator.Core.Arithmetic.Searching;

/// <summary>The rows that mention one variable, set aside while the others are solved.</summary>
internal sealed class Bounds(int variable, List<Row> rows)
{
    /// <summary>Every consequence of a lower and an upper bound: what the rows say of the other variables, over the rationals.</summary>
    public IEnumerable<Row> Shadow()
    {
        foreach (var lower in rows)
        {
            for (var i = 0; i < rows.Count && lower.BoundsBelow(variable); i++)
            {
                if (!rows[i].BoundsBelow(variable))
                {
                    yield return Row.Cancel(variable, lower, rows[i]);
                }
            }
        }
    }

    /// <summary>Moves the variable as little as possible to satisfy the rows, or else returns two with no integer between them.</summary>
    public (Row Lower, Row Upper)? Place(Model model)
    {
        var current = model.Number(variable);
        (Row Row, BigInteger Move)? least = null, most = null;
        foreach (var row in rows)
        {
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
}
