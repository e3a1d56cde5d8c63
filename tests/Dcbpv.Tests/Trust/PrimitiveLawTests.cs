using System.Numerics;
using CsCheck;
using Dcbpv.Generator.Automation.Arithmetic;
using Dcbpv.Generator.Core;
using Dcbpv.Generator.Core.Arithmetic;
using Dcbpv.Tests.Theorems;

namespace Dcbpv.Tests.Trust;

/// <summary>All that the kernel believes of an operator on unknowns holds of what the oracle computes.</summary>
public class PrimitiveLawTests
{
    private const int Samples = 400;

    private static readonly Gen<long> Integers = Gen.OneOf(Gen.Long[-4, 4], Gen.Long[-70, 70], Gen.Long, OneOf(long.MinValue, long.MaxValue, 1L << 31, 1L << 62));

    public static TheoryData<string> OnIntegers =>
        [.. Enum.GetValues<Operator>().Where(each => OperatorTypes.Of(each).Operands is [{ } a, { } b] && a == Value.Int && b == Value.Int).Select(each => $"{each}")];

    [Theory]
    [MemberData(nameof(OnIntegers))]
    public void HoldOfIntegers(string name)
    {
        var @operator = Enum.Parse<Operator>(name);
        foreach (var (left, right, isLiteral) in Gen.Select(Integers, Integers, Gen.Bool).Samples(Samples))
        {
            if (right != 0 || @operator is not (Operator.Divide or Operator.Remainder))
            {
                Holds(@operator, Builtins.Int, new Term.Number(left), new Term.Number(right), isLiteral);
            }
        }
    }

    [Fact]
    public void HoldOfTheOrderOfDecimals()
    {
        var decimals = Gen.OneOf(Gen.Decimal, OneOf(0m, 1.0m, 1.00m, -0.0m, 1e-28m, decimal.MaxValue));
        var comparisons = OneOf(Operator.DecimalLess, Operator.DecimalLessOrEqual, Operator.DecimalEqual);
        foreach (var (comparison, left, right, isLiteral) in Gen.Select(comparisons, decimals, decimals, Gen.Bool).Samples(Samples))
        {
            Holds(comparison, new Term.Data(Builtins.Decimal, []), Reals.Literal(left), Reals.Literal(right), isLiteral);
        }
    }

    [Fact]
    public void HoldOfAnIndexIntoText()
    {
        var texts = Gen.String[Gen.Char["ab"], 0, 4];
        foreach (var (text, part) in Gen.Select(texts, texts).Samples(Samples))
        {
            Holds(Operator.TextIndexOf, Builtins.String, new Term.Text(text), new Term.Text(part), isLiteral: false);
        }
    }

    private static Gen<T> OneOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    /// <summary>The left operand is an unknown to the kernel, and so is the right one unless it is a literal.</summary>
    private static void Holds(Operator @operator, Term type, Term left, Term right, bool isLiteral)
    {
        var (evaluator, model) = (Checking.NewEvaluator(), new Model());
        var (x, y) = (evaluator.Context.Declare(new Binder("x", type)), evaluator.Context.Declare(new Binder("y", type)));
        var applied = new Value.Operate(@operator, [x, isLiteral ? evaluator.Eval(right) : y]);
        Proof.Finds(new Scripted(Check), evaluator, Value.False, applied);

        void Check(Proof proof)
        {
            var nodes = new List<Node>(proof.Subjects);
            for (var i = 0; i < nodes.Count; i++)
            {
                nodes.AddRange([.. nodes[i].Operands, .. nodes[i].IsAtom ? proof.ByLaw(nodes[i]) : []]);
                proof.ByType(nodes[i]);
            }

            // Where a result is outside long, the program throws and the laws are about nothing.
            var results = nodes.ConvertAll(node => Run(node.Value));
            if (!results.Contains(null))
            {
                nodes.Zip(results).Where(pair => pair.First.IsAtom).ToList().ForEach(pair => model.SetNumber(pair.First.Number.Terms[0].Variable, NumberOf(pair.Second)));
                var agrees = results[0] is Term.Construct truth
                    ? Formula.Iff(nodes[0].Truth, truth.Constructor == Builtins.True ? Formula.True : Formula.False)
                    : Formula.Equal(nodes[0].Number, LinearSum.Constant(NumberOf(results[0])));
                Assert.True(model.Satisfies([.. proof.Established, agrees]), $"{@operator} of {NumberOf(left)} and {NumberOf(right)}");
            }
        }

        Term? Run(Value value) => value switch
        {
            Value.Variable => ReferenceEquals(value, x) ? left : right,
            Value.Operate operate => Oracle.Operators.Apply(new Term.Operate(operate.Operator, [.. operate.Operands.Select(Run).OfType<Term>()])),
            _ => evaluator.Quote(value),
        };

        BigInteger NumberOf(Term? result) => result is null ? 0 : evaluator.Eval(result) switch
        {
            Value.Number number => number.Amount,
            var other => Reals.AsDecimal(other) is { } real ? Reals.Scaled(real) : 0,
        };
    }
}
