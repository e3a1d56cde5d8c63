using Dcbpv.Generator.Core;
using Dcbpv.Tests.Theorems;
using Xunit.Sdk;

namespace Dcbpv.Tests.Truth;

public class JudgeTests
{
    private const string Declarations = """
        data Row(n: Nat) { Stop: Row(0); More[k: Nat](tail: Row(k)): Row(k + 1); }
        effect Ask { ask(n: Int): Nat requires n > 0; }
        def Sort(b: Bool): Type = if b { Nat } else { Int };
        def positive(x: Int): Int requires x > 0 = x;
        """;

    /// <summary>Each def is true only by its <c>requires</c>, which is taken away once the checker has finished.</summary>
    [Theory]
    [InlineData("False condition", "(x: Int): So(x > 0) requires x > 0 = auto;")]
    [InlineData("False condition", "(x: Int): Int requires x > 0 ensures result > 0 = x;")]
    [InlineData("False condition", "(x: Int): Int requires x > 0 = positive(x);")]
    [InlineData("False condition", "(x: Int): Int requires x > 0 { let p: So(x >= 0) = auto; 0 }")]
    [InlineData("False condition", "(x: Nat): Option(Fin(2)) requires x < 2 = Some(Fin(x));")]
    [InlineData("False condition", "(x: Nat): (a: Nat, p: So(a < 2)) requires x < 2 = (x, auto);")]
    [InlineData("False condition", "(a: Array(Int)): Int requires a.length() > 0 = a[0];")]
    [InlineData("False condition", "(x: Int): Int requires x > 0 = handle ask(x) with { ask(n) => 0; };")]
    [InlineData("False condition", "[n: Nat](r: Row(n)): So(n < 1) requires n == 0 = auto;")]
    [InlineData("False equation", "(x: Int): Id(x, 1) requires x == 1 = auto;")]
    [InlineData("Out of range", "(x: Int): Int requires x >= 0 { let y: Nat = x; y }")]
    [InlineData("Out of range", "(x: Nat): Byte requires x < 2 = x + 254;")]
    [InlineData("Out of range", "(x: Int): Sort(true) requires x >= 0 = x;")]
    [InlineData("Out of range", "(x: Int): Int requires x >= 0 = handle ask(1) with { ask(n) => resume(x); };")]
    [InlineData("Wrong index", "(n: Nat): Row(n) requires n == 0 = Stop;")]
    [InlineData("Zero divisor", "(x: Int): Int requires x != 0 = 6 % x;")]
    [InlineData("No arm fits", "(n: Nat): Int requires n < 2 = match n { 0 => 1; 1 => 0; };")]
    [InlineData("No arm fits", "(n: Nat, o: Option(Fin(n))): Int requires n == 0 = match o { None => 0; Some(i) => match i {}; };")]
    [InlineData(
        "Endless recursion",
        "(n: Nat, by: Nat): Int requires by > 0 { def go(k: Nat): Int = if k < by { 0 } else { go(k - by) }; go(n) }")]
    [InlineData(
        "Endless recursion",
        "(by: Int): Int requires by > 0 { def go(k: Int): Int decreases 9 - k = if k > 8 { 0 } else { go(k + by) }; go(0) }")]
    public void AFalseClaimIsFound(string kind, string definition)
    {
        var claim = Checking.Accept($"{Declarations}\ndef claim{definition}").Definition("claim");
        Assert.True(new Judge().Try(claim) > 0);

        claim.Signature = claim.Signature with { Parameters = Array.FindAll(claim.Signature.Parameters, p => p.Plicity != Plicity.Proof) };

        Assert.StartsWith($"{kind} 'claim'", Assert.Throws<FailException>(() => new Judge().Try(claim)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("def slow(n: Nat): Int = if n == 0 { 1 } else { slow(n - 1) + slow(n - 1) }; def claim(): Int = slow(40);")]
    [InlineData("def up(x: Int): Int decreases 9000 - x = if x > 9000 { 0 } else { up(x + 1) }; def claim(): Int = up(0);")]
    public void ALongRunIsNotTakenForAnEndlessOne(string text)
    {
        var judge = new Judge();

        Assert.Equal(0, judge.Try(Checking.Accept(text).Definition("claim")));
        Assert.Equal(1, judge.InconclusiveRuns);
    }
}
