using System.ComponentModel;
using System.Globalization;
using Bits = Dcbpv.Runtime.CompilerServices.Prelude.Decimal_Data;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>The built-in operations on <c>Double</c> and <c>Decimal</c>, which are held as their bits.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Reals
{
    public static double Read(long bits) => BitConverter.Int64BitsToDouble(bits);

    public static long Hold(double number) => BitConverter.DoubleToInt64Bits(number);

    public static decimal Read(Bits bits) => unchecked(new decimal((int)bits.low_0, (int)(bits.low_0 >> 32), (int)bits.high_1, bits.high_1 < 0, (byte)(bits.high_1 >> 48)));

    public static Bits Hold(decimal number)
    {
#if NET
        Span<int> parts = stackalloc int[4];
        decimal.GetBits(number, parts);
#else
        var parts = decimal.GetBits(number);
#endif
        return unchecked(new Bits(((long)parts[1] << 32) | (uint)parts[0], ((long)parts[3] << 32) | (uint)parts[2]));
    }

    public static long DoubleAdd(long left, long right) => Hold(Read(left) + Read(right));

    public static long DoubleSubtract(long left, long right) => Hold(Read(left) - Read(right));

    public static long DoubleMultiply(long left, long right) => Hold(Read(left) * Read(right));

    public static long DoubleDivide(long left, long right) => Hold(Read(left) / Read(right));

    public static long DoubleRemainder(long left, long right) => Hold(Read(left) % Read(right));

    public static long DoubleNegate(long number) => Hold(-Read(number));

    public static bool DoubleLess(long left, long right) => Read(left) < Read(right);

    public static bool DoubleLessOrEqual(long left, long right) => Read(left) <= Read(right);

    public static bool DoubleEqual(long left, long right) => Read(left) == Read(right);

    public static long DoubleOfInt(long number) => Hold((double)number);

    public static long DoubleOfDecimal(Bits number) => Hold((double)Read(number));

    public static long DoubleToInt(long number) => checked((long)Read(number));

    public static long DoubleFloor(long number) => Hold(Math.Floor(Read(number)));

    public static long DoubleRound(long number) => Hold(Math.Round(Read(number)));

    public static long DoubleSquareRoot(long number) => Hold(Math.Sqrt(Read(number)));

    public static string DoubleFormat(long number, string format) => Read(number).ToString(format, CultureInfo.InvariantCulture);

    public static Bits DecimalAdd(Bits left, Bits right) => Hold(Read(left) + Read(right));

    public static Bits DecimalSubtract(Bits left, Bits right) => Hold(Read(left) - Read(right));

    public static Bits DecimalMultiply(Bits left, Bits right) => Hold(Read(left) * Read(right));

    public static Bits DecimalDivide(Bits left, Bits right) => Hold(Read(left) / Read(right));

    public static Bits DecimalRemainder(Bits left, Bits right) => Hold(Read(left) % Read(right));

    public static Bits DecimalNegate(Bits number) => Hold(-Read(number));

    public static bool DecimalLess(Bits left, Bits right) => Read(left) < Read(right);

    public static bool DecimalLessOrEqual(Bits left, Bits right) => Read(left) <= Read(right);

    public static bool DecimalEqual(Bits left, Bits right) => Read(left) == Read(right);

    public static Bits DecimalOfInt(long number) => Hold((decimal)number);

    public static Bits DecimalOfDouble(long number) => Hold((decimal)Read(number));

    public static long DecimalToInt(Bits number) => (long)Read(number);

    public static Bits DecimalFloor(Bits number) => Hold(decimal.Floor(Read(number)));

    public static Bits DecimalRound(Bits number, long places) => Hold(decimal.Round(Read(number), (int)places));

    public static string DecimalFormat(Bits number, string format) => Read(number).ToString(format, CultureInfo.InvariantCulture);
}
