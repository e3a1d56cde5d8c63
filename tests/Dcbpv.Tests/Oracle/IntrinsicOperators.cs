using System.Globalization;
using Dcbpv.Generator.Core;
using static Dcbpv.Generator.Core.Term;

namespace Dcbpv.Tests.Oracle;

/// <summary>The intrinsics on computed operands, each as the plain C# that it is said to mean.</summary>
internal static class IntrinsicOperators
{
    /// <summary>The result, or null on overflow.</summary>
    public static Term? Apply(Operator @operator, Term[] operands)
    {
        try
        {
            return @operator >= Operator.DecimalAdd ? OnDecimals(@operator, operands[0], operands[^1])
                : @operator >= Operator.DoubleAdd ? OnDoubles(@operator, operands[0], operands[^1])
                : OnOthers(@operator, operands[0], operands[Math.Min(1, operands.Length - 1)], operands[^1]);
        }
        catch (OverflowException)
        {
            return null;
        }
    }

    private static Term OnOthers(Operator @operator, Term a, Term b, Term c) => @operator switch
    {
        Operator.BitAnd => new Number(Long(a) & Long(b)),
        Operator.BitOr => new Number(Long(a) | Long(b)),
        Operator.BitXor => new Number(Long(a) ^ Long(b)),
        Operator.ShiftLeft => new Number(Long(a) << (int)(Long(b) & 63)),
        Operator.ShiftRight => new Number(Long(a) >> (int)(Long(b) & 63)),
        Operator.ShiftRightUnsigned => new Number(Long(a) >>> (int)(Long(b) & 63)),
        Operator.WrappingAdd => new Number(unchecked(Long(a) + Long(b))),
        Operator.WrappingSubtract => new Number(unchecked(Long(a) - Long(b))),
        Operator.WrappingMultiply => new Number(unchecked(Long(a) * Long(b))),
        Operator.IntFormat => Formatted(Long(a), b),
        Operator.CharToText => new Text($"{(char)Long(a)}"),
        Operator.TextLength => new Number(Operators.TextOf(a).Length),
        Operator.TextAt => new Number((int)Operators.TextOf(a)[(int)Long(b)]),
        Operator.TextSlice => new Text(Operators.TextOf(a).Substring((int)Long(b), (int)Long(c))),
        Operator.TextCompare => new Number(Math.Sign(string.CompareOrdinal(Operators.TextOf(a), Operators.TextOf(b)))),
        Operator.TextIndexOf => new Number(Operators.TextOf(a).IndexOf(Operators.TextOf(b), StringComparison.Ordinal)),
        Operator.TextOfChars => new Text(string.Concat(Items(a).Select(code => (char)Long(code)))),
        Operator.ArrayLength => new Number(Items(Field(a, 0)).Count()),
        Operator.ArrayAt => Items(Field(a, 0)).ElementAt((int)Long(b)),
        _ => throw new InvalidOperationException($"The machine has no rule for {@operator}"),
    };

    private static Term OnDoubles(Operator @operator, Term a, Term b) => @operator switch
    {
        Operator.DoubleAdd => Reals.Literal(Double(a) + Double(b)),
        Operator.DoubleSubtract => Reals.Literal(Double(a) - Double(b)),
        Operator.DoubleMultiply => Reals.Literal(Double(a) * Double(b)),
        Operator.DoubleDivide => Reals.Literal(Double(a) / Double(b)),
        Operator.DoubleRemainder => Reals.Literal(Double(a) % Double(b)),
        Operator.DoubleNegate => Reals.Literal(-Double(a)),
        Operator.DoubleLess => TermFactory.Bool(Double(a) < Double(b)),
        Operator.DoubleLessOrEqual => TermFactory.Bool(Double(a) <= Double(b)),
        Operator.DoubleEqual => TermFactory.Bool(Double(a) == Double(b)),
        Operator.DoubleOfInt => Reals.Literal((double)Long(a)),
        Operator.DoubleOfDecimal => Reals.Literal((double)Decimal(a)),
        Operator.DoubleToInt => new Number(checked((long)Double(a))),
        Operator.DoubleFloor => Reals.Literal(Math.Floor(Double(a))),
        Operator.DoubleRound => Reals.Literal(Math.Round(Double(a))),
        Operator.DoubleSquareRoot => Reals.Literal(Math.Sqrt(Double(a))),
        _ => Formatted(Double(a), b),
    };

    private static Term OnDecimals(Operator @operator, Term a, Term b) => @operator switch
    {
        Operator.DecimalAdd => Reals.Literal(Decimal(a) + Decimal(b)),
        Operator.DecimalSubtract => Reals.Literal(Decimal(a) - Decimal(b)),
        Operator.DecimalMultiply => Reals.Literal(Decimal(a) * Decimal(b)),
        Operator.DecimalDivide => Reals.Literal(Decimal(a) / Decimal(b)),
        Operator.DecimalRemainder => Reals.Literal(Decimal(a) % Decimal(b)),
        Operator.DecimalNegate => Reals.Literal(-Decimal(a)),
        Operator.DecimalLess => TermFactory.Bool(Decimal(a) < Decimal(b)),
        Operator.DecimalLessOrEqual => TermFactory.Bool(Decimal(a) <= Decimal(b)),
        Operator.DecimalEqual => TermFactory.Bool(Decimal(a) == Decimal(b)),
        Operator.DecimalOfInt => Reals.Literal((decimal)Long(a)),
        Operator.DecimalOfDouble => Reals.Literal((decimal)Double(a)),
        Operator.DecimalToInt => new Number((long)Decimal(a)),
        Operator.DecimalFloor => Reals.Literal(Math.Floor(Decimal(a))),
        Operator.DecimalRound => Reals.Literal(Math.Round(Decimal(a), (int)Long(b))),
        _ => Formatted(Decimal(a), b),
    };

    private static Text Formatted(IFormattable number, Term format) => new(number.ToString(Operators.TextOf(format), CultureInfo.InvariantCulture));

    private static long Long(Term value) => (long)Operators.NumberOf(value);

    private static double Double(Term value) => BitConverter.Int64BitsToDouble(Long(Field(value, 0)));

    private static decimal Decimal(Term value)
    {
        var (low, high) = (Long(Field(value, 0)), Long(Field(value, 1)));
        return unchecked(new decimal([(int)low, (int)(low >> 32), (int)high, (int)(high >> 32)]));
    }

    private static Term Field(Term value, int index) => ((Construct)Closed.Unmark(value)).Arguments[index];

    private static IEnumerable<Term> Items(Term list)
    {
        for (; Closed.Unmark(list) is Construct { Arguments: [var head, var tail] }; list = tail)
        {
            yield return head;
        }
    }
}
