using CsCheck;
using Dcbpv.Generator.Automation;
using Dcbpv.Generator.Automation.Arithmetic;
using Dcbpv.Generator.Core;
using Dcbpv.Generator.Core.Arithmetic;
using Dcbpv.Generator.Elaboration;
using Dcbpv.Tests.Theorems;

namespace Dcbpv.Tests.Trust;

/// <summary>No search, however wrong, proves a false claim.</summary>
public class ProofRuleTests
{
    private const int Walks = 60;
    private const int StepsOfAWalk = 300;

    private const string Guards = """
        data Percent(max: Nat) { Percent(value: Nat) requires value <= max; }
        def small(p: Percent(10)): Nat ensures result <= 10 = p.value;
        def sign(v: Int): Int = if v >= 0 { 1 } else { 0 };
        def guarded(x: Int, c: Bool): Int = if x >= 0 { let y: Nat = if c { x } else { 0 }; sign(y) } else { 1 };
        def bare(x: Int, c: Bool): Int { let y: Int = if c { x } else { 0 }; sign(y) }
        def below(n: Nat): Fin(n) requires n > 0 = Fin(0);
        def next(size: Nat, wrap: Bool, last: Option(Fin(size))): Nat = match (wrap, last) { (true, None) => 0; (_, Some(i)) => i.value; _ => 1; };

        """;

    private static readonly CheckedModule Positive = Checking.Accept("def claim(x: Int): Bool = x > 0;");

    /// <summary>Each claim that is false for some arguments stands beside one that is true, which shows that the walk can prove something.</summary>
    [Theory]
    [InlineData("(max: Nat, p: Percent(max))", "(if max == 10 { small(p) } else { 0 }) + p.value <= 20", "(if max == 10 { small(p) } else { 0 }) <= 10")]
    [InlineData("(x: Int, c: Bool)", "guarded(x, c) + bare(x, c) == 2", "guarded(x, c) <= 1")]
    [InlineData("(n: Nat)", "(n > 0 && below(n).value >= 0) || n > 0", "n == 0 || below(n).value >= 0")]
    [InlineData("(wrap: Bool)", "next(0, wrap, None) < 0", "next(0, wrap, None) < 2")]
    [InlineData("(a: Int, b: Int)", "(b != 0 && a / b > 0) || b != 0", "b <= 0 || a % b < b")]
    public void RulesInAnyOrderProveNothingFalse(string parameters, string falsehood, string truth)
    {
        Assert.Equal(0, Successes(falsehood));
        Assert.NotEqual(0, Successes(truth));

        int Successes(string claim)
        {
            var module = Checking.Accept($"{Guards}def claim{parameters}: Bool = {claim};");
            return Enumerable.Range(0, Walks).Count(seed => Searches.Prove(module, proof => Walk(proof, new PCG(1, (ulong)seed), splits: 1)));
        }
    }

    [Fact]
    public void ASearchThatDoesNothingProvesNothing() => Assert.False(Searches.Prove(Checking.Accept("def claim(): Bool = true;"), _ => { }));

    [Fact]
    public void ACertificateMustRestOnWhatIsEstablished() => Assert.Throws<InvalidOperationException>(() => Searches.Prove(Positive, proof =>
    {
        var verdict = Solver.Prove([.. proof.Established, proof.Claim.Truth], Formula.False, Solver.DefaultSteps, CancellationToken.None);
        proof.Finish(((Verdict.Proved)verdict).Certificate);
    }));

    [Fact]
    public void ALemmaNeedsItsCertificate() =>
        Assert.Throws<InvalidOperationException>(() => Searches.Prove(Positive, proof => proof.Establish(proof.Claim.Truth, [])));

    [Fact]
    public void ASearchCannotAssumeItsClaim() => Assert.Throws<InvalidOperationException>(() => Searches.Prove(Positive, proof =>
    {
        new Refinement(proof.Evaluator).Assume(proof.Claim.Value, true);
        proof.Cite(Searches.InScope(proof));
    }));

    [Fact]
    public void AnAssumptionOfAnotherBranchCannotBeCited() => Assert.Throws<InvalidOperationException>(() => Searches.Prove(Positive, proof =>
        proof.Cite([(new Assumptions(new Assumption.Condition(proof.Claim.Value, true), proof.Evaluator.Context.Current), Reading.Truth)])));

    [Fact]
    public void AValueThatNoRuleReachedHasNoFacts() => Assert.Throws<InvalidOperationException>(() => Searches.Prove(Positive, proof =>
        proof.ByType(new Node(proof.Claim.Value, Formula.True, LinearSum.Constant(-1), Formula.True, []))));

    [Fact]
    public void WhatASearchAssumedIsForgottenAfterIt()
    {
        var evaluator = Checking.NewEvaluator();
        Assert.False(Proof.Finds(new Scripted(_ => new Refinement(evaluator).Assume(Value.False, true)), evaluator, Value.False));
        Assert.False(Proof.Finds(new Prover(), evaluator, Value.False));
    }

    /// <summary>Applies rules at random, to any node and with any reading.</summary>
    private static void Walk(Proof proof, PCG random, int splits)
    {
        List<Node> nodes = [proof.Claim, .. proof.Cite(Searches.InScope(proof)).SelectMany(cited => cited)];
        for (var step = 0; step < StepsOfAWalk; step++)
        {
            var (node, reading) = (Any(), random.Next(2) == 0 ? Reading.Number : Reading.Truth);
            IEnumerable<Node> found = random.Next(7) switch
            {
                0 => [.. new[] { proof.ByType(node), proof.ByPromise(node), proof.ByRequirement(node) }.OfType<Node>(), .. node.IsAtom ? proof.ByLaw(node) : []],
                1 => [proof.Reduce(node, reading)],
                2 => proof.Unfold(node, reading),
                3 => proof.EnterArms(node, reading, out _).SelectMany(arm => (Node[])[arm.Test, arm.Result, .. arm.Lets]),
                4 => nodes.FindAll(other => proof.Identify(node, other, reading)),
                _ => proof.PartsOf(node),
            };
            nodes = [.. nodes.Union(found)];
        }

        Searches.Solve(proof);
        for (var i = 0; i < 4 * splits; i++)
        {
            proof.FinishByCases([Any()], new Scripted(each => Walk(each, random, splits - 1)));
        }

        Node Any() => nodes[(int)random.Next((uint)nodes.Count)];
    }
}
