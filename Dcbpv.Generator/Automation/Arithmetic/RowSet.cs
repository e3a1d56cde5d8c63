using System.Numerics;
using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation.Arithmetic;

/// <summary>A system of rows that keeps the strongest in each direction, and notices when opposite rows meet or cross.</summary>
internal sealed class RowSet
{
    private readonly Dictionary<LinearSum, Band> bandsByDirection;
    private readonly List<Band> bands = [];
    private readonly Dictionary<int, Column> columnsByVariable = [];
    private readonly List<Column> columns = [];
    private readonly Stack<Band> equations = new();
    private readonly StepBudget budget;

    public RowSet(List<Row> rows, StepBudget budget)
    {
        this.budget = budget;
        bandsByDirection = new(rows.Count, Direction.Comparer);
        rows.ForEach(Add);
    }

    /// <summary>A negative constant that follows from the rows, once one is found.</summary>
    public Row? Contradiction { get; private set; }

    public List<Row> Rows() => RowsOf(bands);

    /// <summary>The row that stands for a given one of the set, after later rows may have replaced it.</summary>
    public Row Strongest(Row row) => bandsByDirection[row.Sum].Side(row) ?? row;

    public void Add(Row row)
    {
        budget.Spend(Cost.OfDeriving(row.Sum));
        if (row.Sum.Terms.IsEmpty)
        {
            Contradiction ??= row.Sum.Offset.Sign < 0 ? row : null;
            return;
        }

        var band = BandOf(row.Sum);
        ref var side = ref band.Side(row);
        if (side is not null && side.Sum.Offset <= row.Sum.Offset)
        {
            return;
        }

        Count(band, row, side is null ? 1 : 0);
        side = row;
        if (band is { Rising: { } rising, Falling: { } falling, Width.Sign: < 0 })
        {
            Contradiction ??= Row.Cancel(row.Sum.Terms[0].Variable, rising, falling);
        }
        else if (band.Width == 0)
        {
            equations.Push(band);
        }
    }

    /// <summary>Removes and returns the rows that mention a variable.</summary>
    public List<Row> Take(int variable)
    {
        var mentioning = columnsByVariable[variable].Bands;
        var taken = RowsOf(mentioning);
        foreach (var band in mentioning)
        {
            Count(band, band.Rising, -1);
            Count(band, band.Falling, -1);
            band.Rising = band.Falling = null;
        }

        return taken;
    }

    /// <summary>Two opposite rows that together say that a sum is zero. The caller must take them out.</summary>
    public (Row Rising, Row Falling)? NextEquation()
    {
        while (equations.Count > 0)
        {
            if (equations.Pop() is { Rising: { } rising, Falling: { } falling, Width.IsZero: true })
            {
                return (rising, falling);
            }
        }

        return null;
    }

    /// <summary>The best variable to eliminate: exactly if possible, and with the fewest new rows.</summary>
    public Column? Cheapest()
    {
        budget.Spend(1 + (columns.Count / 4));
        Column? best = null;
        foreach (var column in columns)
        {
            if (column.Below + column.Above > 0 && (best is null || (column.IsExact == best.IsExact ? column.Growth < best.Growth : column.IsExact)))
            {
                best = column;
            }
        }

        return best;
    }

    /// <summary>The row with the fewest values left to it by its opposite, if those are at most so many.</summary>
    public Row? Narrowest(BigInteger values) => bands.Where(band => band.Width < values).OrderBy(band => band.Width).FirstOrDefault()?.Rising;

    private static List<Row> RowsOf(List<Band> bands)
    {
        var rows = new List<Row>();
        foreach (var band in bands)
        {
            if (band.Rising is { } rising)
            {
                rows.Add(rising);
            }

            if (band.Falling is { } falling)
            {
                rows.Add(falling);
            }
        }

        return rows;
    }

    private static void Count(Band band, Row? row, int change)
    {
        for (var i = 0; row is not null && i < band.Columns.Length; i++)
        {
            band.Columns[i].Count(row.Sum.Terms[i].Coefficient, change);
        }
    }

    private Band BandOf(LinearSum sum)
    {
        if (!bandsByDirection.TryGetValue(sum, out var band))
        {
            bands.Add(band = bandsByDirection[sum] = new(new Column[sum.Terms.Length]));
            for (var i = 0; i < sum.Terms.Length; i++)
            {
                var variable = sum.Terms[i].Variable;
                if (!columnsByVariable.TryGetValue(variable, out var column))
                {
                    columns.Add(column = columnsByVariable[variable] = new(variable));
                }

                column.Bands.Add(band);
                band.Columns[i] = column;
            }
        }

        return band;
    }
}
