using System.Globalization;
using System.Numerics;

namespace Dcbpv.Generator.Core;

/// <summary>Reduces the built-in operators: to a literal on literals, and to a normal form otherwise.</summary>
internal sealed class Operators(Evaluator evaluator)
{
    private Numbers Numbers => evaluator.Numbers;

    public Value Reduce(Operator @operator, Value[] operands)
    {
        var first = evaluator.Force(operands[0]);
        if (first is Value.Error)
        {
            return first;
        }

        switch (@operator)
        {
            // The right operand may only terminate when the left one lets it run, so it is not touched before that is known.
            case Operator.And or Operator.Or:
                return first.AsBool() is not { } truth ? new Value.Operate(@operator, [first, operands[1]])
                    : truth == (@operator == Operator.And) ? evaluator.Reduce(operands[1])
                    : first;
            case >= Operator.BitAnd:
                var forced = Array.ConvertAll(operands, evaluator.Force);
                return Array.Find(forced, operand => operand is Value.Error) ?? new Intrinsics(evaluator).Reduce(@operator, forced) ?? new Value.Operate(@operator, forced);
            case Operator.Not:
                return Not(first);
            case Operator.Negate:
                return Numbers.Normalise(first).Times(-1).ToValue();
            case Operator.ToText:
                return first is Value.Number number ? new Value.Text(number.Amount.ToString(CultureInfo.InvariantCulture)) : new Value.Operate(@operator, [first]);
            case Operator.Concat:
                return Concat(operands);
            case Operator.Multiply when operands.Length > 2:
                return operands.Select(Numbers.Normalise).Aggregate(Numbers.Multiply).ToValue();
        }

        var second = evaluator.Force(operands[1]);
        return second is Value.Error ? second
            : first is Value.Number left && second is Value.Number right ? OnLiterals(@operator, left.Amount, right.Amount) ?? new Value.Operate(@operator, [first, second])
            : OnOpenValues(@operator, first, second);
    }

    public Value? OnLiterals(Operator @operator, BigInteger left, BigInteger right) => @operator switch
    {
        Operator.Add => Number(left + right),
        Operator.Subtract => Number(left - right),
        Operator.Multiply => Number(left * right),
        Operator.Divide when !right.IsZero => Number(BigInteger.Divide(left, right)),
        Operator.Remainder when !right.IsZero => Number(BigInteger.Remainder(left, right)),
        Operator.Less => Value.Of(left < right),
        Operator.LessOrEqual => Value.Of(left <= right),
        Operator.Greater => Value.Of(left > right),
        Operator.GreaterOrEqual => Value.Of(left >= right),
        Operator.Equal => Value.Of(left == right),
        Operator.NotEqual => Value.Of(left != right),
        _ => null,
    };

    private Value OnOpenValues(Operator @operator, Value left, Value right) => @operator switch
    {
        Operator.Add => Numbers.Add(Numbers.Normalise(left), Numbers.Normalise(right)).ToValue(),
        Operator.Subtract => Numbers.Difference(left, right).ToValue(),
        Operator.Multiply => Numbers.Multiply(Numbers.Normalise(left), Numbers.Normalise(right)).ToValue(),
        Operator.Divide when right is Value.Number { Amount.IsOne: true } => left,
        Operator.Less => Numbers.AtMostZero(Numbers.Difference(left, right).Plus(1)),
        Operator.LessOrEqual => Numbers.AtMostZero(Numbers.Difference(left, right)),
        Operator.Greater => Numbers.AtMostZero(Numbers.Difference(right, left).Plus(1)),
        Operator.GreaterOrEqual => Numbers.AtMostZero(Numbers.Difference(right, left)),
        Operator.Equal => Numbers.IsZero(Numbers.Difference(left, right)),
        Operator.NotEqual => Not(evaluator.Force(Numbers.IsZero(Numbers.Difference(left, right)))),
        Operator.BoolEqual when left.AsBool() is { } truth => truth ? right : Not(right),
        Operator.BoolEqual when right.AsBool() is { } truth => truth ? left : Not(left),
        Operator.TextEqual when left is Value.Text l && right is Value.Text r => Value.Of(l.Content == r.Content),
        Operator.BoolEqual or Operator.TextEqual when evaluator.Conversion.Equal(left, right) => Value.True,
        _ => new Value.Operate(@operator, [left, right]),
    };

    private Value Not(Value operand) => operand switch
    {
        _ when operand.AsBool() is { } truth => Value.Of(!truth),
        Value.Operate { Operator: Operator.Not } negation => negation.Operands[0],
        Value.Operate { Operator: Operator.LessOrEqual } comparison => Numbers.AtMostZero(Numbers.Normalise(comparison.Operands[0]).Times(-1).Plus(1)),
        _ => new Value.Operate(Operator.Not, [operand]),
    };

    /// <summary>Strings are a monoid: the normal form is a flat list with neighbouring literals joined.</summary>
    private Value Concat(Value[] operands)
    {
        var parts = new List<Value>();
        foreach (var part in operands.Select(evaluator.Force).SelectMany(forced => forced is Value.Operate { Operator: Operator.Concat } nested ? nested.Operands : [forced]))
        {
            if (part is Value.Error)
            {
                return part;
            }

            evaluator.Budget.Step();
            if (part is Value.Text text && parts.Count > 0 && parts[parts.Count - 1] is Value.Text previous)
            {
                evaluator.Budget.Spend((previous.Content.Length + text.Content.Length) / 8);
                parts[parts.Count - 1] = new Value.Text(previous.Content + text.Content);
            }
            else if (part is not Value.Text { Content.Length: 0 })
            {
                parts.Add(part);
            }
        }

        return parts.Count switch
        {
            0 => new Value.Text(""),
            1 => parts[0],
            _ => new Value.Operate(Operator.Concat, [.. parts]),
        };
    }

    private Value.Number Number(BigInteger amount) => new(evaluator.Budget.Admit(amount));
}
