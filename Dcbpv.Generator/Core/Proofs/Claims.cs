namespace Dcbpv.Generator.Core;

/// <summary>The <c>Bool</c>s that the typing rules ask to be proved.</summary>
internal static class Claims
{
    public static Value AtLeastZero(Value number) => new Value.Operate(Operator.GreaterOrEqual, [number, Value.Zero]);

    public static Value NotZero(Value number, bool isDecimal = false) => isDecimal
        ? new Value.Operate(Operator.Not, [new Value.Operate(Operator.DecimalEqual, [number, Reals.Of(0m)])])
        : new Value.Operate(Operator.NotEqual, [number, Value.Zero]);

    public static Value Indexes(Value index, Value array) => new Value.Operate(
        Operator.And, [AtLeastZero(index), new Value.Operate(Operator.Less, [index, new Value.Operate(Operator.ArrayLength, [array])])]);

    /// <summary>A measure is at least zero, and the next one is smaller.</summary>
    public static Value Descends(Value next, Value current) =>
        new Value.Operate(Operator.And, [new Value.Operate(Operator.Less, [next, current]), AtLeastZero(current)]);

    /// <summary>What a <c>So</c>, or an <c>Id</c> between numbers, truth values or strings, claims.</summary>
    public static Value? Of(Evaluator evaluator, Value type) => evaluator.Force(type) switch
    {
        Value.Data so when so.Declaration == Builtins.So => so.Arguments[0],
        Value.Id id => evaluator.Force(id.Type) switch
        {
            Value.Primitive integer when integer.Kind.IsInteger() => new Value.Operate(Operator.Equal, [id.Left, id.Right]),
            Value.Primitive { Kind: PrimitiveType.String } => new Value.Operate(Operator.TextEqual, [id.Left, id.Right]),
            Value.Data data when data.Declaration == Builtins.Bool => new Value.Operate(Operator.BoolEqual, [id.Left, id.Right]),
            _ => null,
        },
        _ => null,
    };
}
