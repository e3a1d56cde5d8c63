using System.Numerics;
using Dcbpv.Generator.Automation.Arithmetic;
using Dcbpv.Generator.Core.Arithmetic;
using static Dcbpv.Generator.Core.Arithmetic.Formula;

namespace Dcbpv.Tests.Arithmetic;

/// <summary>Shorthand for the formulas that programs give rise to.</summary>
internal static class Obligations
{
    public static LinearSum X(int variable) => LinearSum.Variable(variable);

    public static LinearSum N(BigInteger value) => LinearSum.Constant(value);

    public static Formula Differ(LinearSum left, LinearSum right) => Not(Equal(left, right));

    public static Formula Between(BigInteger least, LinearSum sum, BigInteger most) => And(AtMost(N(least), sum), AtMost(sum, N(most)));

    public static Formula If(Formula condition, Formula then, Formula otherwise) => And(Implies(condition, then), Or(condition, otherwise));

    /// <summary>Truncating division by a positive literal.</summary>
    public static Formula Divides(LinearSum dividend, BigInteger divisor, LinearSum quotient, LinearSum remainder) => And(
        Equal(dividend, (quotient * divisor) + remainder),
        If(AtMost(N(0), dividend), Between(0, remainder, divisor - 1), Between(1 - divisor, remainder, 0)));

    public static Formula IsMax(LinearSum result, LinearSum a, LinearSum b) => If(AtMost(a, b), Equal(result, b), Equal(result, a));

    public static Formula IsMin(LinearSum result, LinearSum a, LinearSum b) => If(AtMost(a, b), Equal(result, a), Equal(result, b));

    /// <summary>The solver's verdict, once its certificate has been checked or its counterexample made small and tried.</summary>
    public static Verdict Decide(IReadOnlyList<Formula> facts, Formula goal, int steps = Solver.DefaultSteps)
    {
        Formula[] premises = [Not(goal), .. facts];
        var verdict = Solver.Prove(facts, goal, steps, CancellationToken.None);
        if (verdict is Verdict.Proved proved)
        {
            CertificateChecker.Check(premises, proved.Certificate);
        }

        if (verdict is not Verdict.Refuted refuted)
        {
            return verdict;
        }

        var smallest = Solver.Smallest(premises, refuted.Counterexample, CancellationToken.None);
        Assert.True(refuted.Counterexample.Satisfies(premises) && smallest.Satisfies(premises));
        return new Verdict.Refuted(smallest);
    }

    /// <summary>The positions of the facts that a chain of shared unknowns connects to the goal.</summary>
    public static IEnumerable<int> Relevant(Formula[] facts, Formula goal) => IndependentGroups.Of([Not(goal), .. facts])[0].Skip(1).Select(index => index - 1);
}
