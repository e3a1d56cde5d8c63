using System.Globalization;
using System.Numerics;
using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>The built-in operators at run time.</summary>
internal static class OperatorRules
{
    private static readonly Representation[] Results = [.. Enumerable.Range(0, (int)Operator.DecimalFormat + 1).Select(i => Of(OperatorTypes.Of((Operator)i).Result))];

    public static Representation Operand(Operator @operator, int position) =>
        position == 0 && @operator is Operator.ArrayToList or Operator.ArrayLength or Operator.ArrayAt ? Representation.Tuple : Of(OperatorTypes.Of(@operator).Operands[position]);

    public static Representation Result(Operator @operator) => Results[(int)@operator];

    public static bool MayOverflow(Operator @operator) =>
        @operator is Operator.Add or Operator.Subtract or Operator.Multiply or Operator.Divide or Operator.Negate
            or (>= Operator.DecimalAdd and <= Operator.DecimalRemainder) or Operator.DecimalOfDouble or Operator.DecimalToInt or Operator.DoubleToInt;

    /// <summary>The result for constant operands; null if it has to be left to run time.</summary>
    public static Immediate? Fold(Operator @operator, Immediate left, Immediate right) => @operator switch
    {
        Operator.Add => InRange((BigInteger)left.Number + right.Number),
        Operator.Subtract => InRange((BigInteger)left.Number - right.Number),
        Operator.Multiply => InRange((BigInteger)left.Number * right.Number),
        Operator.Divide when right.Number != 0 => InRange((BigInteger)left.Number / right.Number),
        Operator.Remainder when right.Number != 0 => InRange((BigInteger)left.Number % right.Number),
        Operator.Negate => InRange(-(BigInteger)left.Number),
        Operator.Less => Immediate.Of(left.Number < right.Number),
        Operator.LessOrEqual => Immediate.Of(left.Number <= right.Number),
        Operator.Greater => Immediate.Of(left.Number > right.Number),
        Operator.GreaterOrEqual => Immediate.Of(left.Number >= right.Number),
        Operator.Equal or Operator.BoolEqual => Immediate.Of(left.Number == right.Number),
        Operator.NotEqual => Immediate.Of(left.Number != right.Number),
        Operator.Not => Immediate.Of(left.Number == 0),
        Operator.TextEqual => Immediate.Of(string.Equals(left.Text, right.Text, StringComparison.Ordinal)),
        Operator.Concat when left.Text?.Length + right.Text?.Length <= 200 => Immediate.Of(left.Text + right.Text),
        Operator.ToText => Immediate.Of(left.Number.ToString(CultureInfo.InvariantCulture)),
        _ => null,
    };

    public static Immediate? InRange(BigInteger number) => number >= long.MinValue && number <= long.MaxValue ? Immediate.Of((long)number) : null;

    private static Representation Of(Value? type) => type switch
    {
        null => Representation.Uniform,
        Value.Primitive { Kind: PrimitiveType.String } => Representation.Text,
        Value.Data data when data.Declaration == Builtins.Bool => Representation.Bool,
        Value.Data data when data.Declaration == Builtins.Decimal => new Representation(RepresentationKind.Data, Builtins.Decimal),
        _ => Representation.Number,
    };
}
