using System.Numerics;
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

    public static Verdict Decide(IReadOnlyList<Formula> facts, Formula goal, int steps = Solver.DefaultSteps) =>
        Solver.Prove(facts, goal, steps, CancellationToken.None);
}
