namespace Dcbpv.Generator.Core;

internal static class OperatorTypes
{
    public static bool IsIntrinsic(this Operator @operator) => @operator >= Operator.BitAnd;

    /// <summary>The operators on arrays and lists, whose types depend on that of the items. Only the prelude uses them.</summary>
    public static bool IsPolymorphic(this Operator @operator) => @operator is >= Operator.TextOfChars and <= Operator.ArrayAt;

    /// <summary>The types of an operator's operands and of its result. What depends on a type of items is null.</summary>
    public static (Value?[] Operands, Value? Result) Of(Operator @operator)
    {
        var (integer, truth, text) = (Value.Int, Value.BoolType, Value.String);
        var real = @operator < Operator.DecimalAdd ? Value.DoubleType : Value.DecimalType;
        return @operator switch
        {
            Operator.Negate => ([integer], integer),
            <= Operator.Remainder or (>= Operator.BitAnd and <= Operator.WrappingMultiply) => ([integer, integer], integer),
            <= Operator.NotEqual => ([integer, integer], truth),
            Operator.Not => ([truth], truth),
            <= Operator.BoolEqual => ([truth, truth], truth),
            Operator.TextEqual => ([text, text], truth),
            Operator.Concat => ([text, text], text),
            Operator.ToText or Operator.CharToText => ([integer], text),
            Operator.IntFormat => ([integer, text], text),
            Operator.TextLength => ([text], Value.Nat),
            Operator.TextAt => ([text, integer], Value.CharType),
            Operator.TextSlice => ([text, integer, integer], text),
            Operator.TextCompare or Operator.TextIndexOf => ([text, text], integer),
            Operator.TextOfChars => ([null], text),
            Operator.ArrayLength => ([null], Value.Nat),
            Operator.ArrayAt => ([null, integer], null),
            Operator.ArrayOfList or Operator.ArrayToList => ([null], null),
            Operator.DoubleNegate or Operator.DoubleFloor or Operator.DoubleRound or Operator.DoubleSquareRoot or Operator.DecimalNegate or Operator.DecimalFloor => ([real], real),
            (>= Operator.DoubleLess and <= Operator.DoubleEqual) or (>= Operator.DecimalLess and <= Operator.DecimalEqual) => ([real, real], truth),
            Operator.DoubleOfInt or Operator.DecimalOfInt => ([integer], real),
            Operator.DoubleOfDecimal => ([Value.DecimalType], real),
            Operator.DecimalOfDouble => ([Value.DoubleType], real),
            Operator.DoubleToInt or Operator.DecimalToInt => ([real], integer),
            Operator.DoubleFormat or Operator.DecimalFormat => ([real, text], text),
            Operator.DecimalRound => ([real, integer], real),
            _ => ([real, real], real),
        };
    }
}
