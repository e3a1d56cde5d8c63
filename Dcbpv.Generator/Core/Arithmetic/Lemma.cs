using System.Numerics;

namespace Dcbpv.Generator.Core.Arithmetic;

/// <summary>One line of a certificate: at least one formula of the clause holds, and why. The empty clause is a contradiction.</summary>
internal abstract record Lemma(Formula[] Clause)
{
    /// <summary>The one formula is a fact, or the negated goal.</summary>
    public sealed record Premise(Formula[] Clause) : Lemma(Clause);

    /// <summary>A conjunction implies one of its sides, or follows from the two. The conjunction comes first.</summary>
    public sealed record Conjunction(Formula[] Clause) : Lemma(Clause);

    /// <summary>
    /// A cutting-plane proof. If all comparisons of the clause failed, each would give a nonnegative sum. Every cut appends
    /// one more to that list, and the last is a negative constant.
    /// </summary>
    public sealed record CuttingPlanes(Formula[] Clause, Cut[] Cuts) : Lemma(Clause);

    /// <summary>If all of the clause failed, each of these earlier lemmas in turn would be left with one case, and the last with none.</summary>
    public sealed record Resolution(Formula[] Clause, Lemma[] Reasons) : Lemma(Clause);
}

/// <summary>Adds positive multiples of two earlier nonnegative sums, given by position, and tightens the result.</summary>
internal readonly record struct Cut(BigInteger FirstFactor, int First, BigInteger SecondFactor, int Second);
