using System.Runtime.CompilerServices;

namespace Dcbpv.Generator.Core.Arithmetic;

/// <summary>Quantifier-free propositional logic over linear integer arithmetic: a claim, or its negation.</summary>
internal sealed record Formula(Claim Claim, bool IsAffirmed)
{
    public static Formula True { get; } = new(new Claim.Nonnegative(LinearSum.Constant(0)), true);

    public static Formula False { get; } = Not(True);

    /// <summary>An unknown truth value. Propositions are numbered apart from the variables of sums.</summary>
    public static Formula Proposition(int number) => new(new Claim.Proposition(number), true);

    /// <summary><c>sum &gt;= 0</c>, in a normal form, so that all ways to write one comparison or its opposite make the same claim.</summary>
    public static Formula Nonnegative(LinearSum sum) =>
        sum.Terms.IsEmpty ? (sum.Offset.Sign >= 0 ? True : False)
        : sum.Terms[0].Coefficient.Sign > 0 ? new(new Claim.Nonnegative(sum.Tighten()), true)
        : new(new Claim.Nonnegative((-sum - 1).Tighten()), false);

    public static Formula AtMost(LinearSum left, LinearSum right) => Nonnegative(right - left);

    public static Formula Less(LinearSum left, LinearSum right) => Not(AtMost(right, left));

    public static Formula Equal(LinearSum left, LinearSum right) => And(AtMost(left, right), AtMost(right, left));

    public static Formula Not(Formula formula) => new(formula.Claim, !formula.IsAffirmed);

    public static Formula And(Formula left, Formula right) =>
        left == True || left == right ? right
        : right == True ? left
        : left == False || right == False || left.Claim == right.Claim ? False
        : new(new Claim.Both(left, right), true);

    public static Formula Or(Formula left, Formula right) => Not(And(Not(left), Not(right)));

    public static Formula Implies(Formula premise, Formula conclusion) => Not(And(premise, Not(conclusion)));

    public static Formula Iff(Formula left, Formula right) => And(Implies(left, right), Implies(right, left));
}

/// <summary>What a <see cref="Formula"/> affirms or denies.</summary>
internal abstract record Claim
{
    public sealed record Proposition(int Number) : Claim;

    public sealed record Nonnegative(LinearSum Sum) : Claim;

    /// <summary>A conjunction. It is compared by reference and prints no parts, as they may be deep and shared.</summary>
    public sealed record Both(Formula Left, Formula Right) : Claim
    {
        public bool Equals(Both? other) => ReferenceEquals(this, other);

        public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);

        public override string ToString() => nameof(Both);
    }
}
