using System.Numerics;
using Dcbpv.Generator.Core.Arithmetic;
using static Dcbpv.Generator.Core.Arithmetic.Formula;

namespace Dcbpv.Generator.Core;

/// <summary>All that the kernel believes of the built-in operators on unknown operands.</summary>
internal static class PrimitiveLaws
{
    /// <summary>The result of an operator that is linear in these operands.</summary>
    public static LinearSum? Sum(Operator @operator, Node[] operands) => (@operator, operands) switch
    {
        (Operator.Add, [var a, var b]) => a.Number + b.Number,
        (Operator.Subtract, [var a, var b]) => a.Number - b.Number,
        (Operator.Negate, [var a]) => -a.Number,
        (Operator.Multiply, [var a, var b]) when IsFactor(a.Number) => b.Number * a.Number.Offset,
        (Operator.Multiply, [var a, var b]) when IsFactor(b.Number) => a.Number * b.Number.Offset,
        (Operator.DecimalOfInt, [var a]) => a.Number * Reals.Scaled(1m),
        _ => null,
    };

    /// <summary>The result of a connective or a comparison. The arithmetic of decimals rounds, so only their order is known.</summary>
    public static Formula? Truth(Operator @operator, Node[] operands) => (@operator, operands) switch
    {
        (Operator.Not, [var a]) => Not(a.Truth),
        (Operator.And, [var a, var b]) => And(a.Truth, b.Truth),
        (Operator.Or, [var a, var b]) => Or(a.Truth, b.Truth),
        (Operator.BoolEqual, [var a, var b]) => Iff(a.Truth, b.Truth),
        (Operator.Less or Operator.DecimalLess, [var a, var b]) => Less(a.Number, b.Number),
        (Operator.LessOrEqual or Operator.DecimalLessOrEqual, [var a, var b]) => AtMost(a.Number, b.Number),
        (Operator.Greater, [var a, var b]) => Less(b.Number, a.Number),
        (Operator.GreaterOrEqual, [var a, var b]) => AtMost(b.Number, a.Number),
        (Operator.Equal or Operator.DecimalEqual, [var a, var b]) => Equal(a.Number, b.Number),
        (Operator.NotEqual, [var a, var b]) => Not(Equal(a.Number, b.Number)),
        _ => null,
    };

    /// <summary>What holds of the result of any other operator. <paramref name="numberOf"/> reads a related value.</summary>
    public static Formula Of(Value.Operate operate, Node node, Func<Value, LinearSum> numberOf)
    {
        var (result, operands) = (node.Number, operate.Operands);
        var (left, right) = (node.Operands[0].Number, node.Operands[^1].Number);
        switch (operate.Operator)
        {
            case Operator.Divide when right is { Terms.IsEmpty: true, Offset.IsZero: false }:
                return IsRemainder(left - (result * right.Offset), left, LinearSum.Constant(BigInteger.Abs(right.Offset)));
            case Operator.Remainder when right is { Terms.IsEmpty: true, Offset.IsZero: false }:
                return Equal(result, left - (numberOf(new Value.Operate(Operator.Divide, operands)) * right.Offset));
            case Operator.Divide:
                return And(Not(IsZero(right)), Implies(And(Nonnegative(left), Nonnegative(right)), Between(result, left)));
            case Operator.Remainder:
                return Or(And(IsPositive(right), IsRemainder(result, left, right)), And(IsPositive(-right), IsRemainder(result, left, -right)));
            case Operator.Multiply:
                return IsProduct(result, left, operands.Length == 2 ? right : numberOf(new Value.Operate(Operator.Multiply, [.. operands.Skip(1)])));
            case Operator.TextIndexOf:
                var lengths = Array.ConvertAll(operands, text => numberOf(new Value.Operate(Operator.TextLength, [text])));
                return Or(IsZero(result + 1), Between(result, lengths[0] - lengths[1]));
            default:
                return OfBits(operate.Operator, result, left, right);
        }
    }

    /// <summary>From zero up to and including <paramref name="most"/>.</summary>
    public static Formula Between(LinearSum sum, LinearSum most) => And(Nonnegative(sum), AtMost(sum, most));

    private static Formula OfBits(Operator @operator, LinearSum result, LinearSum left, LinearSum right)
    {
        var factor = right.Terms.IsEmpty && right.Offset >= 0 && right.Offset < 63 ? BigInteger.Pow(2, (int)right.Offset) : (BigInteger?)null;
        return (@operator, factor) switch
        {
            (Operator.BitAnd, _) => And(Implies(Nonnegative(left), Between(result, left)), Implies(Nonnegative(right), Between(result, right))),
            (Operator.BitOr or Operator.BitXor, _) => Implies(And(Nonnegative(left), Nonnegative(right)), Between(result, left + right)),
            (Operator.ShiftLeft, { } times) => Implies(Between(left * times, LinearSum.Constant(long.MaxValue)), Equal(result, left * times)),
            (Operator.ShiftRight, { } parts) => Between(left - (result * parts), LinearSum.Constant(parts - 1)),
            (Operator.ShiftRightUnsigned, { IsOne: false } parts) => Between(result, LinearSum.Constant(ulong.MaxValue / parts)),
            (Operator.ShiftRight, _) => Implies(Nonnegative(left), Between(result, left)),
            _ => True,
        };
    }

    private static Formula IsProduct(LinearSum product, LinearSum left, LinearSum right)
    {
        var haveOneSign = Or(And(Nonnegative(left), Nonnegative(right)), And(Nonnegative(-left), Nonnegative(-right)));
        var grows = Implies(And(IsPositive(left), IsPositive(right)), And(AtMost(left, product), AtMost(right, product)));
        return And(And(Implies(haveOneSign, Nonnegative(product)), Iff(IsZero(product), Or(IsZero(left), IsZero(right)))), grows);
    }

    /// <summary>A truncating remainder has the dividend's sign, and is smaller than the divisor and no larger than the dividend.</summary>
    private static Formula IsRemainder(LinearSum remainder, LinearSum dividend, LinearSum magnitude) => And(
        Implies(Nonnegative(dividend), And(Between(remainder, dividend), Less(remainder, magnitude))),
        Implies(Nonnegative(-dividend), And(Between(-remainder, -dividend), Less(-remainder, magnitude))));

    /// <summary>A constant that is small enough for repeated squaring to do no harm.</summary>
    private static bool IsFactor(LinearSum sum) => sum.Terms.IsEmpty && BigInteger.Abs(sum.Offset) <= ulong.MaxValue;

    private static Formula IsPositive(LinearSum sum) => Nonnegative(sum - 1);

    private static Formula IsZero(LinearSum sum) => Equal(sum, LinearSum.Constant(0));
}
