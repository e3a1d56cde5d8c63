using System.Numerics;
using CsCheck;
using Dcbpv.Generator.Automation.Arithmetic;
using Dcbpv.Generator.Core.Arithmetic;
using static Dcbpv.Generator.Core.Arithmetic.Formula;
using static Dcbpv.Tests.Arithmetic.Obligations;

namespace Dcbpv.Tests.Arithmetic;

public sealed class SolverTests
{
    /// <summary>Large ordinary problems must leave most of the budget unspent.</summary>
    private const int Steps = Solver.DefaultSteps / 5;

    private static readonly LinearSum A = X(0), B = X(1), C = X(2), D = X(3), E = X(4), F = X(5), G = X(6);

    [Fact]
    public void ReasonsOverIntegersNotRationals()
    {
        Proves([], Differ(A * 2, (B * 2) + 1));
        Proves([Less(A, B), Less(B, A + 2)], Equal(B, A + 1));
        Proves([Equal(A, B * 2), Equal(A, (C * 2) + 1)], False);
        Proves([Equal(A * 3, B * 5), Equal(A, (C * 5) + D), Between(0, D, 4)], Equal(D, N(0)));
        Proves([Equal((A * 6) + (B * 10), (C * 15) + 1), Equal(C, D * 2)], False);
    }

    [Fact]
    public void RefutesRegionsThatHoldOnlyFractions()
    {
        Proves([Between(27, (A * 11) + (B * 13), 45), Between(-10, (A * 7) - (B * 9), 4)], False);

        // The same region drawn out along a line, where branching on variables never ends.
        Proves([Between(27, ((A - C) * 11) + ((B - C) * 13), 45), Between(-10, ((A - C) * 7) - ((B - C) * 9), 4)], False);
    }

    [Theory]
    [InlineData(2, 3)]
    [InlineData(10, 100)]
    [InlineData(1_000_003, 998_244_353)]
    [InlineData(4_294_967_296, 4_294_967_296)]
    public void KnowsTruncatingDivision(long first, long second)
    {
        var product = (BigInteger)first * second;
        Proves([Divides(A, first, B, C), Divides(B, second, D, E), Divides(A, product, F, G)], Equal(D, F));
        Proves([Divides(A, first, B, C), Divides(-A, first, D, E)], And(Equal(B, -D), Equal(C, -E)));
        Proves([Divides(A, product, B, C), Divides(C, first, D, E), Divides(A, first, F, G)], Equal(E, G));
        Assert.Equal(-1, Refutes([Divides(A, first, B, C)], AtMost(N(0), C)).Counterexample.Number(0));
    }

    [Fact]
    public void LargeDivisorsAreNotTriedValueByValue() => Assert.IsNotType<Verdict.GaveUp>(Decide(
        [
            Divides(B * 255, 65_536, C, D), Divides(A, 10, E, F), AtMost(N(0), F),
            Equal(C + F, (A * 1_000_003) + 8), AtMost(B + E, A * 7), AtMost(A + E + 3, B * 3),
        ],
        False,
        Steps));

    [Fact]
    public void DecidesDenseSystemsWithAKnownSolution()
    {
        var random = new PCG(1, 7);
        for (var sample = 0; sample < 20; sample++)
        {
            var point = Gen.Int[-9, 9].Array[5].Generate(random, null, out _);
            var sums = Gen.Int[-4, 4].Array[5].Array[16].Generate(random, null, out _)
                .Select(row => row.Index().Aggregate(N(0), (sum, term) => sum + ((X(term.Index) - point[term.Index]) * term.Item))).ToList();
            Formula[] facts = [.. sums.Select(sum => AtMost(N(-3), sum))];
            Refutes(facts, False);
            Proves(facts, AtMost(N(-3 * sums.Count), sums.Aggregate((all, sum) => all + sum)));
        }
    }

    [Fact]
    public void AMidpointLiesInItsRange()
    {
        Formula[] facts = [AtMost(N(0), A), Less(A, B), Divides(A + B, 2, C, D)];
        Proves(facts, And(AtMost(A, C), Less(C, B)));
        var model = Refutes(facts, Less(A, C)).Counterexample;
        Assert.Equal([0, 1, 0], Enumerable.Range(0, 3).Select(variable => (int)model.Number(variable)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1_237)]
    public void ExcludesThousandsOfLiteralsInAnyOrder(int stride)
    {
        Formula[] missed = [.. Enumerable.Range(0, 2_000).Select(index => Differ(A, N(index * stride % 2_000)))];
        Proves([.. missed, Between(0, A, 2_000)], Equal(A, N(2_000)));
        Proves([.. missed, Divides(B, 2_000, C, A), AtMost(N(0), B)], False);
        Proves([.. missed, Equal(A, B + C), AtMost(N(0), B), AtMost(N(0), C)], AtMost(N(2_000), B + C));
        Assert.Equal(2_000, Refutes([.. missed, AtMost(N(0), A)], False).Counterexample.Number(0));
    }

    [Fact]
    public void CopesWithHundredsOfFactsThatDoNotMatter()
    {
        var apart = Enumerable.Range(10, 300).Select(index => Less(X(2 * index), X((2 * index) + 1)));
        var indices = Enumerable.Range(1_000, 300).Select(index => And(AtMost(N(0), X(index)), Less(X(index), B)));
        var halves = Enumerable.Range(1_000, 100).Select(index => Divides(X(index) + B, 2, X(index + 1_000), X(index + 2_000)));
        Formula[] facts = [.. apart, .. indices, .. halves, Less(A, B)];
        Proves(facts, AtMost(A + 1, B));
        Proves(facts, Less(X(2_050), B));
        Refutes(facts, Less(A + 1, B));
        Assert.Equal(Enumerable.Range(300, 401), Relevant(facts, Less(A + 1, B)));
    }

    [Fact]
    public void FollowsALongChain() =>
        Proves([.. Enumerable.Range(0, 1_000).Select(index => Less(X(index), X(index + 1)))], AtMost(A + 1_000, X(1_000)));

    [Theory]
    [InlineData(12)]
    [InlineData(24)]
    public void SeesThroughNestedMinimaAndMaxima(int depth)
    {
        var levels = Enumerable.Range(1, depth).ToList();
        Formula[] maxima = [.. levels.Select(level => IsMax(X(100 + level), level == 1 ? A : X(99 + level), X(level)))];
        Formula[] minima = [.. levels.Select(level => IsMin(X(200 + level), level == 1 ? A : X(199 + level), X(level)))];
        var (most, least) = (X(100 + depth), X(200 + depth));
        Proves(maxima, levels.Aggregate(AtMost(A, most), (all, level) => And(all, AtMost(X(level), most))));
        Proves(maxima, levels.Aggregate(Equal(A, most), (any, level) => Or(any, Equal(X(level), most))));
        Proves([.. maxima, .. minima], AtMost(least, most));
        Refutes([.. maxima, .. minima], Less(least, most));
        Proves(
            [.. levels.Select(level => IsMax(X(100 + level), X(level), -X(level)))],
            AtMost(levels.Aggregate(N(0), (sum, level) => sum + X(level)), levels.Aggregate(N(0), (sum, level) => sum + X(100 + level))));
    }

    [Fact]
    public void UnrelatedContradictionsProveAnything()
    {
        Proves([Less(B, C), Less(C, B)], Equal(A, N(7)));
        Proves([Proposition(0), Not(Proposition(0))], Equal(A, N(7)));
        Proves([False], Proposition(3));
        Proves([], True);
        Refutes([True, Less(A, B)], False);
        Assert.Empty(Relevant([True, Less(A, B)], False));
    }

    [Fact]
    public void RelevanceFollowsVariablesAndPropositionsApart()
    {
        Formula[] facts = [Proposition(0), Less(B, C), Less(D, N(-3)), Or(Proposition(3), Less(A, B)), Not(Proposition(3))];
        var refuted = Refutes(facts, Less(A, N(0)));
        Assert.Equal([1, 3, 4], Relevant(facts, Less(A, N(0))));
        Assert.True(refuted.Counterexample.Truth(0));
        Assert.Equal(-4, refuted.Counterexample.Number(3));
    }

    [Fact]
    public void CounterexamplesAreSmall()
    {
        Assert.InRange(Refutes([Equal((A * 97) + (B * 89), N(15 * 89) - (C * 1_000))], False).Counterexample.Magnitude, 0, 64);
        Assert.InRange(Refutes([Between(long.MinValue, A, long.MaxValue), Between(long.MinValue, B, long.MaxValue)], Equal(A, B)).Counterexample.Magnitude, 0, 1);
    }

    [Fact]
    public void SharedAndDeepFormulasCostTheirSize()
    {
        var shared = Enumerable.Range(0, 200).Aggregate(Less(A, B), (formula, index) => Iff(formula, Proposition(index)));
        Proves([shared, .. Enumerable.Range(0, 200).Select(Proposition)], AtMost(A, B));
        var deep = Enumerable.Range(1, 30_000).Aggregate(Proposition(0), (formula, index) => And(formula, Proposition(index)));
        Proves([deep], Proposition(0));
        Refutes([], deep);
    }

    [Fact]
    public void GivesUpWhenTheStepsRunOut()
    {
        Assert.IsType<Verdict.Proved>(Decide(Pigeons(4), False));
        Assert.IsType<Verdict.GaveUp>(Decide(Pigeons(12), False, steps: 100_000));
    }

    [Fact]
    public void StopsWhenCancelled()
    {
        using var source = new CancellationTokenSource(TimeSpan.FromMilliseconds(20));
        Assert.Throws<OperationCanceledException>(() => Solver.Prove(Pigeons(20), False, int.MaxValue, source.Token));
    }

    /// <summary>More distinct numbers than there is room for, which has no short proof by cases.</summary>
    private static Formula[] Pigeons(int count) =>
        [.. Enumerable.Range(0, count).SelectMany(one => Enumerable.Range(0, one).Select(other => Differ(X(one), X(other))).Append(Between(1, X(one), count - 1)))];

    private static void Proves(Formula[] facts, Formula goal) => Assert.IsType<Verdict.Proved>(Decide(facts, goal, Steps));

    private static Verdict.Refuted Refutes(Formula[] facts, Formula goal) => Assert.IsType<Verdict.Refuted>(Decide(facts, goal, Steps));
}
