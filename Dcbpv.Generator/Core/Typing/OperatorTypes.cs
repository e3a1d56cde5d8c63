namespace Dcbpv.Generator.Core;

internal static class OperatorTypes
{
    /// <summary>The type of an operator's operands, and of its result.</summary>
    public static (Value Operand, Value Result) Of(Operator @operator) => @operator switch
    {
        >= Operator.Add and <= Operator.Negate => (Value.Int, Value.Int),
        >= Operator.Less and <= Operator.NotEqual => (Value.Int, Value.BoolType),
        Operator.TextEqual => (Value.String, Value.BoolType),
        Operator.Concat => (Value.String, Value.String),
        Operator.ToText => (Value.Int, Value.String),
        _ => (Value.BoolType, Value.BoolType),
    };
}
