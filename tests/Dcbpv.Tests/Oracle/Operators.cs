using System.Globalization;
using System.Numerics;
using Dcbpv.Generator.Core;
using static Dcbpv.Generator.Core.Term;

namespace Dcbpv.Tests.Oracle;

/// <summary>The built-in operators on computed operands.</summary>
internal static class Operators
{
    /// <summary>The result, or null if it is a number outside <c>long</c>.</summary>
    public static Term? Apply(Operate operate)
    {
        var (left, right) = (operate.Operands[0], operate.Operands[^1]);
        return operate.Operator switch
        {
            Operator.Add => InRange(NumberOf(left) + NumberOf(right)),
            Operator.Subtract => InRange(NumberOf(left) - NumberOf(right)),
            Operator.Multiply => InRange(NumberOf(left) * NumberOf(right)),
            Operator.Divide => InRange(BigInteger.Divide(NumberOf(left), NumberOf(right))),
            Operator.Remainder => InRange(BigInteger.Remainder(NumberOf(left), NumberOf(right))),
            Operator.Negate => InRange(-NumberOf(left)),
            Operator.Less => TermFactory.Bool(NumberOf(left) < NumberOf(right)),
            Operator.LessOrEqual => TermFactory.Bool(NumberOf(left) <= NumberOf(right)),
            Operator.Greater => TermFactory.Bool(NumberOf(left) > NumberOf(right)),
            Operator.GreaterOrEqual => TermFactory.Bool(NumberOf(left) >= NumberOf(right)),
            Operator.Equal => TermFactory.Bool(NumberOf(left) == NumberOf(right)),
            Operator.NotEqual => TermFactory.Bool(NumberOf(left) != NumberOf(right)),
            Operator.And => IsTrue(left) ? right : left,
            Operator.Or => IsTrue(left) ? left : right,
            Operator.Not => TermFactory.Bool(!IsTrue(left)),
            Operator.BoolEqual => TermFactory.Bool(IsTrue(left) == IsTrue(right)),
            Operator.TextEqual => TermFactory.Bool(TextOf(left) == TextOf(right)),
            Operator.Concat => new Text(TextOf(left) + TextOf(right)),
            Operator.ToText => new Text(NumberOf(left).ToString(CultureInfo.InvariantCulture)),
            _ => IntrinsicOperators.Apply(operate.Operator, Array.ConvertAll(operate.Operands, Closed.Unmark)),
        };
    }

    public static BigInteger NumberOf(Term value) => ((Number)Closed.Unmark(value)).Value;

    public static string TextOf(Term value) => ((Text)Closed.Unmark(value)).Value;

    private static bool IsTrue(Term value) => ((Construct)Closed.Unmark(value)).Constructor == Builtins.True;

    private static Number? InRange(BigInteger value) => value >= long.MinValue && value <= long.MaxValue ? new Number(value) : null;
}
