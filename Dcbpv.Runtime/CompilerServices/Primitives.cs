using System.ComponentModel;
using System.Globalization;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>The built-in operators that differ from those of C#.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Primitives
{
    public static long Divide(long dividend, long divisor) => divisor == -1 ? checked(-dividend) : dividend / divisor;

    /// <summary>Unlike <c>%</c>, does not throw for the least <c>long</c> and -1, where the result fits.</summary>
    public static long Remainder(long dividend, long divisor) => divisor == -1 ? 0 : dividend % divisor;

    public static string ToText(long number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>Hides a constant from the C# compiler, which would refuse an overflow that must happen at run time.</summary>
    public static long Opaque(long number) => number;

    /// <summary>Stands for a literal outside the range of <c>long</c>.</summary>
    public static long Overflow() => throw new OverflowException();

    public static Exception Unreachable() => new InvalidOperationException("A case that was proved impossible was reached.");
}
