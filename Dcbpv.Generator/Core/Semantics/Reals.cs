using System.Globalization;
using System.Numerics;

namespace Dcbpv.Generator.Core;

/// <summary>
/// A <c>Double</c> or a <c>Decimal</c> is its bits, under a constructor that no program can name. So <c>Id</c> tells apart whatever
/// a program can, such as the two zeros, while <c>==</c> is C#'s. No program can tell one NaN from another, so there is only one here.
/// </summary>
internal static class Reals
{
    private const long NaNBits = 0x7FF8_0000_0000_0000;

    public static Term Literal(double number) => Construct(Builtins.Double, BitsOf(number));

    public static Term Literal(decimal number) => Construct(Builtins.Decimal, BitsOf(number));

    public static Value Of(double number) => Construct(Builtins.Double, BitsOf(number), bits => new Value.Number(bits));

    public static Value Of(decimal number) => Construct(Builtins.Decimal, BitsOf(number), bits => new Value.Number(bits));

    public static double? AsDouble(Value value) =>
        value is Value.Construct { Arguments: [Value.Number bits] } literal && literal.Constructor.Data == Builtins.Double ? BitConverter.Int64BitsToDouble((long)bits.Amount) : null;

    public static decimal? AsDecimal(Value value) =>
        value is Value.Construct { Arguments: [Value.Number low, Value.Number high] } literal && literal.Constructor.Data == Builtins.Decimal ? FromBits((long)low.Amount, (long)high.Amount) : null;

    /// <summary>How a literal is written, or null if the term is none.</summary>
    public static string? Spell(Term.Construct term) => term.Arguments switch
    {
        [Term.Number bits] when term.Constructor.Data == Builtins.Double => Spell(BitConverter.Int64BitsToDouble((long)bits.Value)),
        [Term.Number low, Term.Number high] when term.Constructor.Data == Builtins.Decimal => FromBits((long)low.Value, (long)high.Value).ToString(CultureInfo.InvariantCulture) + "m",
        _ => null,
    };

    /// <summary>The number times 10²⁸, which is an integer, and keeps order.</summary>
    public static BigInteger Scaled(decimal number)
    {
        var bits = decimal.GetBits(number);
        var digits = ((BigInteger)(uint)bits[2] << 64) | ((BigInteger)(uint)bits[1] << 32) | (uint)bits[0];
        return (bits[3] < 0 ? -digits : digits) * BigInteger.Pow(10, 28 - ((bits[3] >> 16) & 0xFF));
    }

    private static string Spell(double number) =>
        (number == 0 && double.IsNegativeInfinity(1 / number) ? "-0" : number.ToString("R", CultureInfo.InvariantCulture)) is var text && text.All(c => c is '-' or (>= '0' and <= '9')) ? text + ".0" : text;

    private static long[] BitsOf(double number) => [double.IsNaN(number) ? NaNBits : BitConverter.DoubleToInt64Bits(number)];

    private static long[] BitsOf(decimal number)
    {
        var bits = decimal.GetBits(number);
        return [((long)bits[1] << 32) | (uint)bits[0], ((long)bits[3] << 32) | (uint)bits[2]];
    }

    private static decimal FromBits(long low, long high) => unchecked(new decimal((int)low, (int)(low >> 32), (int)high, high < 0, (byte)(high >> 48)));

    private static Term.Construct Construct(DataDeclaration type, long[] bits) => new(type.Constructors[0], [], [.. bits.Select(part => new Term.Number(part))]);

    private static Value.Construct Construct(DataDeclaration type, long[] bits, Func<long, Value> number) => new(type.Constructors[0], [], [.. bits.Select(number)]);
}
