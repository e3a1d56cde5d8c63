using System.Numerics;

namespace Dcbpv.Generator.Core;

/// <summary>
/// Computes the intrinsics as the runtime does. Where that would throw, or might depend on the platform, as formatting a number
/// does, the result is left unknown.
/// </summary>
internal sealed class Intrinsics(Evaluator evaluator)
{
    private const int ShiftMask = 63;
    private const int MostDecimals = 28;

    /// <summary>The result, or null if there is no telling it from these reduced operands.</summary>
    public Value? Reduce(Operator @operator, Value[] operands)
    {
        try
        {
            return @operator switch
            {
                < Operator.IntFormat => operands is [Value.Number left, Value.Number right] ? new Value.Number(OnIntegers(@operator, left.Amount, right.Amount)) : null,
                <= Operator.TextOfChars => OnText(@operator, operands),
                <= Operator.ArrayAt => OnArray(@operator, operands),
                <= Operator.DoubleFormat => OnDoubles(@operator, operands),
                _ => OnDecimals(@operator, operands),
            };
        }
        catch (ArithmeticException)
        {
            return null;
        }
    }

    private static BigInteger OnIntegers(Operator @operator, BigInteger left, BigInteger right) => @operator switch
    {
        Operator.BitAnd => left & right,
        Operator.BitOr => left | right,
        Operator.BitXor => left ^ right,
        Operator.ShiftLeft => Wrap(left << (int)(right & ShiftMask)),
        Operator.ShiftRight => left >> (int)(right & ShiftMask),
        Operator.ShiftRightUnsigned => Wrap((left & ulong.MaxValue) >> (int)(right & ShiftMask)),
        Operator.WrappingAdd => Wrap(left + right),
        Operator.WrappingSubtract => Wrap(left - right),
        _ => Wrap(left * right),
    };

    private static long Wrap(BigInteger number) => unchecked((long)(ulong)(number & ulong.MaxValue));

    private Value? OnText(Operator @operator, Value[] operands) => (@operator, operands) switch
    {
        (Operator.CharToText, [Value.Number code]) => new Value.Text(((char)(ushort)code.Amount).ToString()),
        (Operator.TextLength, [Value.Text text]) => new Value.Number(text.Content.Length),
        (Operator.TextLength, [Value.Operate { Operator: Operator.CharToText }]) => new Value.Number(1),
        (Operator.TextLength, [Value.Operate { Operator: Operator.TextSlice } slice]) => evaluator.Reduce(slice.Operands[2]),
        (Operator.TextLength, [Value.Operate { Operator: Operator.Concat } joined]) =>
            evaluator.Reduce(joined.Operands.Select(Value (part) => new Value.Operate(Operator.TextLength, [part])).Aggregate((sum, length) => new Value.Operate(Operator.Add, [sum, length]))),
        (Operator.TextAt, [Value.Text text, Value.Number index]) when index.Amount >= 0 && index.Amount < text.Content.Length => new Value.Number((int)text.Content[(int)index.Amount]),
        (Operator.TextSlice, [Value.Text text, Value.Number start, Value.Number count]) when start.Amount >= 0 && count.Amount >= 0 && start.Amount + count.Amount <= text.Content.Length =>
            new Value.Text(text.Content.Substring((int)start.Amount, (int)count.Amount)),
        (Operator.TextCompare, [Value.Text left, Value.Text right]) => new Value.Number(Math.Sign(string.CompareOrdinal(left.Content, right.Content))),
        (Operator.TextIndexOf, [Value.Text text, Value.Text part]) => new Value.Number(text.Content.IndexOf(part.Content, StringComparison.Ordinal)),
        (Operator.TextOfChars, [var list]) when Items(list, out var rest) is var codes && rest is Value.Construct && codes.ConvertAll(evaluator.Force).TrueForAll(code => code is Value.Number) =>
            new Value.Text(new string([.. codes.Select(code => (char)(ushort)((Value.Number)evaluator.Force(code)).Amount)])),
        _ => null,
    };

    /// <summary>To the checker an array is the list that it was made from.</summary>
    private Value? OnArray(Operator @operator, Value[] operands)
    {
        if (operands[0] is not Value.Construct { Arguments: [var list] } array)
        {
            return null;
        }

        var items = Items(list, out var rest);
        if (@operator == Operator.ArrayAt)
        {
            return operands[1] is Value.Number index && index.Amount >= 0 && index.Amount < items.Count ? evaluator.Reduce(items[(int)index.Amount]) : null;
        }

        var known = new Value.Number(items.Count);
        return rest is Value.Construct ? known
            : items.Count == 0 ? null
            : evaluator.Reduce(new Value.Operate(Operator.Add, [new Value.Operate(Operator.ArrayLength, [array with { Arguments = [rest] }]), known]));
    }

    /// <summary>The known start of a list; what follows it is <c>Nil</c> or stuck.</summary>
    private List<Value> Items(Value list, out Value rest)
    {
        var items = new List<Value>();
        for (rest = evaluator.Force(list); rest is Value.Construct { Arguments: [var head, var tail] }; rest = evaluator.Force(tail))
        {
            evaluator.Budget.Step();
            items.Add(head);
        }

        return items;
    }

    private static Value? OnDoubles(Operator @operator, Value[] operands) => (@operator, Reals.AsDouble(operands[0]), Reals.AsDouble(operands[^1])) switch
    {
        (Operator.DoubleOfInt, _, _) when operands[0] is Value.Number number => Reals.Of((double)(long)number.Amount),
        (Operator.DoubleAdd, { } a, { } b) => Reals.Of(a + b),
        (Operator.DoubleSubtract, { } a, { } b) => Reals.Of(a - b),
        (Operator.DoubleMultiply, { } a, { } b) => Reals.Of(a * b),
        (Operator.DoubleDivide, { } a, { } b) => Reals.Of(a / b),
        (Operator.DoubleRemainder, { } a, { } b) => Reals.Of(a % b),
        (Operator.DoubleNegate, { } a, _) => Reals.Of(-a),
        (Operator.DoubleLess, { } a, { } b) => Value.Of(a < b),
        (Operator.DoubleLessOrEqual, { } a, { } b) => Value.Of(a <= b),
        (Operator.DoubleEqual, { } a, { } b) => Value.Of(a == b),
        (Operator.DoubleToInt, { } a, _) => new Value.Number(checked((long)a)),
        (Operator.DoubleFloor, { } a, _) => Reals.Of(Math.Floor(a)),
        (Operator.DoubleSquareRoot, { } a, _) => Reals.Of(Math.Sqrt(a)),
        _ => null,
    };

    private static Value? OnDecimals(Operator @operator, Value[] operands) => (@operator, Reals.AsDecimal(operands[0]), Reals.AsDecimal(operands[^1])) switch
    {
        (Operator.DecimalOfInt, _, _) when operands[0] is Value.Number number => Reals.Of((decimal)(long)number.Amount),
        (Operator.DecimalAdd, { } a, { } b) => Reals.Of(a + b),
        (Operator.DecimalSubtract, { } a, { } b) => Reals.Of(a - b),
        (Operator.DecimalMultiply, { } a, { } b) => Reals.Of(a * b),
        (Operator.DecimalDivide, { } a, { } b) => Reals.Of(a / b),
        (Operator.DecimalRemainder, { } a, { } b) => Reals.Of(a % b),
        (Operator.DecimalNegate, { } a, _) => Reals.Of(-a),
        (Operator.DecimalLess, { } a, { } b) => Value.Of(a < b),
        (Operator.DecimalLessOrEqual, { } a, { } b) => Value.Of(a <= b),
        (Operator.DecimalEqual, { } a, { } b) => Value.Of(a == b),
        (Operator.DecimalToInt, { } a, _) => new Value.Number((long)a),
        (Operator.DecimalFloor, { } a, _) => Reals.Of(decimal.Floor(a)),
        (Operator.DecimalRound, { } a, _) when operands[1] is Value.Number places && places.Amount >= 0 && places.Amount <= MostDecimals => Reals.Of(decimal.Round(a, (int)places.Amount)),
        _ => null,
    };
}
