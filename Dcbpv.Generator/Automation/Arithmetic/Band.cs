using System.Numerics;
using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation.Arithmetic;

/// <summary>The two opposite rows of one <see cref="Direction"/> in a <see cref="RowSet"/>.</summary>
internal sealed class Band(Column[] columns)
{
    private Row? rising;
    private Row? falling;

    /// <summary>One for each term of the rows.</summary>
    public Column[] Columns { get; } = columns;

    public ref Row? Rising => ref rising;

    public ref Row? Falling => ref falling;

    /// <summary>The largest value that either row allows the other.</summary>
    public BigInteger? Width => rising?.Sum.Offset + falling?.Sum.Offset;

    public ref Row? Side(Row row) => ref Direction.IsRising(row.Sum) ? ref rising : ref falling;
}
