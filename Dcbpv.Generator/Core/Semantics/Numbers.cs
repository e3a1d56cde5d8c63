using System.Numerics;

namespace Dcbpv.Generator.Core;

/// <summary>Arithmetic on open values, in the normal form that conversion compares.</summary>
internal sealed class Numbers(Evaluator evaluator)
{
    public Polynomial Normalise(Value value) => evaluator.Force(value) switch
    {
        Value.Number number => Polynomial.Of(number.Amount),
        Value.Sum sum => sum.Polynomial,
        var atom => new Polynomial(0, [new Summand(1, atom)]),
    };

    /// <summary>Normalises again, now that more may be known about the atoms.</summary>
    public Polynomial Renormalise(Polynomial polynomial)
    {
        var sum = Polynomial.Of(polynomial.Constant);
        foreach (var (coefficient, atom) in polynomial.Summands)
        {
            sum = Add(sum, Normalise(atom).Times(coefficient));
        }

        return sum;
    }

    public Polynomial Difference(Value left, Value right) => Add(Normalise(left), Normalise(right).Times(-1));

    public Polynomial Add(Polynomial left, Polynomial right)
    {
        var constant = evaluator.Budget.Admit(left.Constant + right.Constant);
        if (right.IsConstant || (left.IsConstant && right.Summands.Length == 1))
        {
            return new Polynomial(constant, right.IsConstant ? left.Summands : right.Summands);
        }

        var summands = new List<Summand>(left.Summands.Length + right.Summands.Length);
        summands.AddRange(left.Summands);
        foreach (var added in right.Summands)
        {
            evaluator.Budget.Spend(summands.Count / 16);
            var index = 0;
            while (index < summands.Count && !SameAtom(summands[index].Atom, added.Atom))
            {
                index++;
            }

            if (index == summands.Count)
            {
                summands.Add(added);
            }
            else
            {
                summands[index] = summands[index] with { Coefficient = evaluator.Budget.Admit(summands[index].Coefficient + added.Coefficient) };
            }
        }

        summands.RemoveAll(summand => summand.Coefficient.IsZero);
        return new Polynomial(constant, [.. summands]);
    }

    public Polynomial Multiply(Polynomial left, Polynomial right)
    {
        // Squaring doubles the factors of a product.
        evaluator.Budget.Spend(left.Summands.Sum(summand => Factors(summand.Atom).Length) + right.Summands.Sum(summand => Factors(summand.Atom).Length));
        var products = left.Summands.SelectMany(l => right.Summands.Select(r =>
            new Summand(evaluator.Budget.Admit(l.Coefficient * r.Coefficient), new Value.Operate(Operator.Multiply, [.. Factors(l.Atom), .. Factors(r.Atom)]))));
        var linear = Add(right.Times(left.Constant), (left with { Constant = 0 }).Times(right.Constant));
        return Add(Add(Polynomial.Of(0), linear), new Polynomial(0, [.. products]));
    }

    /// <summary>Whether it is at least zero just because its atoms are naturals.</summary>
    public bool IsEvidentlyNatural(Polynomial polynomial) => polynomial.Constant.Sign >= 0 && AreNaturalsTimes(1, polynomial.Summands);

    public bool IsNatural(Value atom) => atom switch
    {
        Value.Operate { Operator: Operator.Multiply or Operator.Divide } operate => Array.TrueForAll(operate.Operands, operand => IsEvidentlyNatural(Normalise(operand))),
        Value.Operate { Operator: Operator.Remainder } operate => IsEvidentlyNatural(Normalise(operate.Operands[0])),
        _ => TypeOf(atom)?.IsNatural() == true,
    };

    /// <summary>Whether a reduced value is a number.</summary>
    public bool IsNumber(Value value) => value switch
    {
        Value.Number or Value.Sum or Value.Operate { Operator: Operator.Multiply or Operator.Divide or Operator.Remainder } => true,
        _ => TypeOf(value)?.IsInteger() == true,
    };

    public PrimitiveType? TypeOf(Value stuck) => evaluator.TypeOfStuck(stuck) is { } type ? (evaluator.Force(type) as Value.Primitive)?.Kind : null;

    /// <summary><c>polynomial &lt;= 0</c>, decided if the signs of the atoms settle it.</summary>
    public Value AtMostZero(Polynomial polynomial) =>
        polynomial.Constant.Sign <= 0 && AreNaturalsTimes(-1, polynomial.Summands) ? Value.True
        : polynomial.Constant.Sign > 0 && AreNaturalsTimes(1, polynomial.Summands) ? Value.False
        : new Value.Operate(Operator.LessOrEqual, [polynomial.ToValue(), Value.Zero]);

    /// <summary><c>polynomial == 0</c>, decided if the signs of the atoms settle it.</summary>
    public Value IsZero(Polynomial polynomial) =>
        polynomial.IsConstant ? Value.Of(polynomial.Constant.IsZero)
        : AreNaturalsTimes(polynomial.Constant.Sign, polynomial.Summands) ? Value.False
        : new Value.Operate(Operator.Equal, [polynomial.ToValue(), Value.Zero]);

    public bool SameAtom(Value left, Value right) =>
        ReferenceEquals(left, right) || (left is not Value.Variable && right is not Value.Variable && evaluator.Conversion.SameStuck(left, right));

    /// <summary>Whether every atom is a natural, and every coefficient has this sign.</summary>
    private bool AreNaturalsTimes(int sign, Summand[] summands)
    {
        foreach (var (coefficient, atom) in summands)
        {
            if (coefficient.Sign != sign || !IsNatural(atom))
            {
                return false;
            }
        }

        return true;
    }

    private static Value[] Factors(Value atom) => atom is Value.Operate { Operator: Operator.Multiply } product ? product.Operands : [atom];
}
