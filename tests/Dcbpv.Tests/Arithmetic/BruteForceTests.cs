using CsCheck;
using Dcbpv.Generator.Automation.Arithmetic;
using Dcbpv.Generator.Core.Arithmetic;
using static Dcbpv.Tests.Arithmetic.Obligations;

namespace Dcbpv.Tests.Arithmetic;

public sealed class BruteForceTests
{
    private const int Samples = 250;
    private const int Reach = 4;

    [Theory]
    [InlineData(2, 3, 3, true)]
    [InlineData(3, 4, 2, true)]
    [InlineData(3, 15, 0, true)]
    [InlineData(2, 1000, 1, true)]
    [InlineData(2, 3, 3, false)]
    [InlineData(3, 4, 2, false)]
    [InlineData(3, 15, 0, false)]
    public void AgreesWithTryingEveryPoint(int variables, int coefficients, int depth, bool isBoxed)
    {
        var formula = RandomFormula.Of(variables, coefficients, depth);
        var problems = Gen.Select(formula.Array[2, 8], formula);
        var box = Enumerable.Range(0, isBoxed ? variables : 0).Select(variable => Between(-Reach, X(variable), Reach)).ToList();
        var points = Tuples([.. Enumerable.Range(-Reach, (2 * Reach) + 1).Select(value => (long)value)], variables);
        var truths = Tuples([false, true], RandomFormula.Propositions);

        // One seeded stream for all samples: the seed of Sample fixes only the first.
        var random = new PCG(1, 2026);
        var proved = 0;
        for (var sample = 0; sample < Samples; sample++)
        {
            var (facts, goal) = problems.Generate(random, null, out _);
            var problem = $"{string.Join("; ", facts.AsEnumerable())} |- {goal}";
            var verdict = Decide([.. facts.Select(fact => fact.Formula), .. box], goal.Formula);
            Assert.False(verdict is Verdict.GaveUp, problem);
            if (verdict is Verdict.Refuted { Counterexample: var model })
            {
                long[] point = [.. Enumerable.Range(0, variables).Select(variable => (long)model.Number(variable))];
                Assert.True(Refutes(point, [.. Enumerable.Range(0, RandomFormula.Propositions).Select(model.Truth)]), problem);
                Assert.True(!isBoxed || point.All(value => Math.Abs(value) <= Reach), problem);
            }
            else
            {
                proved++;
                Assert.False(points.Any(point => truths.Any(truth => Refutes(point, truth))), problem);
            }

            bool Refutes(long[] point, bool[] truth) => !goal.Holds(point, truth) && facts.All(fact => fact.Holds(point, truth));
        }

        Assert.InRange(proved, Samples / 20, Samples - (Samples / 20));
    }

    private static List<T[]> Tuples<T>(T[] values, int length) =>
        length == 0 ? [[]] : [.. Tuples(values, length - 1).SelectMany(_ => values, (rest, value) => (T[])[.. rest, value])];
}
