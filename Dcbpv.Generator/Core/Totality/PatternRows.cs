using System.Numerics;

namespace Dcbpv.Generator.Core;

/// <summary>The patterns of a match that may still fit: a row for each arm, and a column for each part of the scrutinee.</summary>
internal sealed class PatternRows(List<Pattern[]> rows, Budget budget)
{
    public static readonly Pattern Anything = new Pattern.Any(new Binder(Binder.Unnamed, Builtins.UnitType));

    public bool IsEmpty => rows.Count == 0;

    /// <summary>The first column that the first row looks at.</summary>
    public int FirstTested => Array.FindIndex(rows[0], pattern => pattern is not Pattern.Any);

    public IEnumerable<Pattern> Column(int column) => rows.Select(row => row[column]);

    /// <summary>The numbers that a pattern fits: one, or all from one on. The latter from zero takes in the negative ones too.</summary>
    public static (BigInteger From, bool IsExact) RangeOf(Pattern pattern) => pattern switch
    {
        Pattern.Number number => (number.Value, true),
        Pattern.Plus plus when RangeOf(plus.Parts[0]) is var inner => (inner.From + plus.Offset, inner.IsExact),
        _ => (0, false),
    };

    /// <summary>The rows that fit where a column has a shape, with the column replaced by the parts of that shape.</summary>
    public PatternRows Fitting(int column, Pattern shape, int arity)
    {
        budget.Spend(1 + (rows.Count / 8));
        return new([.. rows.Where(row => Fits(row[column], shape)).Select(Spliced)], budget);

        Pattern[] Spliced(Pattern[] row) =>
            [.. row.Take(column), .. row[column].Parts.Length == arity ? row[column].Parts : Enumerable.Repeat(Anything, arity), .. row.Skip(column + 1)];
    }

    /// <summary>
    /// Whether the rows cover every value, whatever the indices and the facts. It goes from left to right, as patterns are typed.
    /// Where the rows that ignore a column are enough, that column is not split, so a last arm for the rest costs nothing.
    /// </summary>
    public bool CoverByShape()
    {
        budget.Spend(1 + (rows.Count / 8));
        if (IsEmpty || rows.Exists(row => Array.TrueForAll(row, pattern => pattern is Pattern.Any)))
        {
            return !IsEmpty;
        }

        return Column(0).FirstOrDefault(pattern => pattern is not Pattern.Any) switch
        {
            (Pattern.Tuple or Pattern.Refl) and var only => Fitting(0, only, only.Parts.Length).CoverByShape(),
            Pattern.Construct { Constructor.Data.Constructors: [var only] } first => Fitting(0, first, only.Fields.Length).CoverByShape(),
            var first => Fitting(0, Anything, 0).CoverByShape() || (ShapesLike(first) is { } shapes && shapes.TrueForAll(CoverIn)),
        };

        bool CoverIn(Pattern shape) => Fitting(0, shape, (shape as Pattern.Construct)?.Constructor.Fields.Length ?? 0).CoverByShape();
    }

    /// <summary>Every shape of the first column's type, if the column lists each one.</summary>
    private List<Pattern>? ShapesLike(Pattern? first)
    {
        if (first is Pattern.Construct { Constructor.Data: var data })
        {
            var listed = Column(0).OfType<Pattern.Construct>().Where(each => each.Constructor.Data == data).GroupBy(each => each.Constructor);
            return listed.Select(Pattern (alike) => alike.First()).ToList() is var shapes && shapes.Count == data.Constructors.Length ? shapes : null;
        }

        // Only a Nat has a successor pattern.
        var successor = Column(0).FirstOrDefault(pattern => pattern is Pattern.Plus && RangeOf(pattern) is ({ IsOne: true }, false));
        return successor is null ? null : [new Pattern.Number(successor.Binder, 0), successor];
    }

    private static bool Fits(Pattern pattern, Pattern shape) => (pattern, shape) switch
    {
        (Pattern.Any, _) or (Pattern.Tuple, Pattern.Tuple) or (Pattern.Refl, Pattern.Refl) => true,
        (Pattern.Construct own, Pattern.Construct other) => own.Constructor == other.Constructor,
        (Pattern.Text own, Pattern.Text other) => own.Value == other.Value,
        (Pattern.Number or Pattern.Plus, Pattern.Number or Pattern.Plus) when (RangeOf(pattern), RangeOf(shape)) is var (own, other) =>
            own.IsExact ? own == other : own.From <= other.From,
        _ => false,
    };
}
