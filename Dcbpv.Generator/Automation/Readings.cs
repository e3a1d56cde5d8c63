using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Automation;

/// <summary>Tells numbers from truth values and from the rest, without computing them.</summary>
internal static class Readings
{
    public static Reading Of(Evaluator evaluator, Value value) => evaluator.ResolveMetas(value) switch
    {
        Value.Number or Value.Sum => Reading.Number,
        Value.Construct construct => OfData(construct.Constructor.Data),
        var other => (evaluator.TypeOfStuck(other) is { } type ? evaluator.Force(type) : null) switch
        {
            Value.Primitive integer when integer.Kind.IsInteger() => Reading.Number,
            Value.Data data => OfData(data.Declaration),
            _ => Reading.None,
        },
    };

    /// <summary>Whether a number is written as a sum of naturals, so that no proof need be searched for.</summary>
    public static bool IsPlainlyNatural(Evaluator evaluator, Value number) => evaluator.ResolveMetas(number) switch
    {
        Value.Number literal => literal.Amount.Sign >= 0,
        Value.Sum sum => evaluator.Numbers.IsEvidentlyNatural(sum.Polynomial),
        Value.Operate { Operator: Operator.Add, Operands: [var left, var right] } => IsPlainlyNatural(evaluator, left) && IsPlainlyNatural(evaluator, right),
        var other => evaluator.Numbers.TypeOf(other)?.IsNatural() == true,
    };

    /// <summary>How to read the operands of a connective, a comparison or a sum.</summary>
    public static Reading OfOperands(Value value, Reading own) =>
        value is Value.Operate { Operator: Operator.And or Operator.Or or Operator.Not or Operator.BoolEqual } ? Reading.Truth
        : own == Reading.None ? own
        : Reading.Number;

    private static Reading OfData(DataDeclaration data) => data == Builtins.Bool ? Reading.Truth : data == Builtins.Decimal ? Reading.Number : Reading.None;
}
