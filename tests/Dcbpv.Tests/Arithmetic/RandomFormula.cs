using CsCheck;
using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Tests.Arithmetic;

/// <summary>A formula with its meaning in plain C#, which owes nothing to the normal forms of the solver.</summary>
internal sealed record RandomFormula(Formula Formula, Func<long[], bool[], bool> Holds, string Text)
{
    public const int Propositions = 2;

    public static Gen<RandomFormula> Of(int variables, int coefficients, int depth)
    {
        var comparison = Comparison(variables, coefficients);
        if (depth == 0)
        {
            return Gen.Frequency((9, comparison), (1, Gen.Int[0, Propositions - 1].Select(Proposition)));
        }

        var part = Of(variables, coefficients, depth - 1);
        return Gen.Frequency((1, comparison), (2, Gen.Select(Gen.Int[0, 4], part, part, Connect)));
    }

    public static Gen<RandomFormula> Comparison(int variables, int coefficients) => Gen.Select(
        Gen.Int[0, 6],
        Gen.Frequency((1, Gen.Const(0)), (2, Gen.Int[-coefficients, coefficients])).Array[variables],
        Gen.Int[-3 * coefficients, 3 * coefficients],
        Compare);

    public override string ToString() => Text;

    private static RandomFormula Proposition(int number) => new(Formula.Proposition(number), (_, truths) => truths[number], $"p{number}");

    private static RandomFormula Compare(int relation, int[] coefficients, int constant)
    {
        var left = coefficients.Index().Aggregate(LinearSum.Constant(0), (sum, term) => sum + (LinearSum.Variable(term.Index) * term.Item));
        var right = LinearSum.Constant(constant);
        return relation switch
        {
            0 => new(Formula.Equal(left, right), (numbers, _) => Value(numbers) == constant, $"{left} == {right}"),
            1 => new(Formula.Not(Formula.Equal(left, right)), (numbers, _) => Value(numbers) != constant, $"{left} != {right}"),
            2 or 3 => new(Formula.Less(left, right), (numbers, _) => Value(numbers) < constant, $"{left} < {right}"),
            _ => new(Formula.AtMost(left, right), (numbers, _) => Value(numbers) <= constant, $"{left} <= {right}"),
        };

        Int128 Value(long[] numbers)
        {
            Int128 total = 0;
            for (var i = 0; i < coefficients.Length; i++)
            {
                total += (Int128)coefficients[i] * numbers[i];
            }

            return total;
        }
    }

    private static RandomFormula Connect(int connective, RandomFormula a, RandomFormula b) => connective switch
    {
        0 => new(Formula.And(a.Formula, b.Formula), (n, t) => a.Holds(n, t) && b.Holds(n, t), $"({a} && {b})"),
        1 => new(Formula.Or(a.Formula, b.Formula), (n, t) => a.Holds(n, t) || b.Holds(n, t), $"({a} || {b})"),
        2 => new(Formula.Iff(a.Formula, b.Formula), (n, t) => a.Holds(n, t) == b.Holds(n, t), $"({a} iff {b})"),
        3 => new(Formula.Implies(a.Formula, b.Formula), (n, t) => !a.Holds(n, t) || b.Holds(n, t), $"({a} implies {b})"),
        _ => new(Formula.Not(a.Formula), (n, t) => !a.Holds(n, t), $"!({a})"),
    };
}
