using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation.Arithmetic;

/// <summary>Whether a goal follows from some facts.</summary>
internal abstract record Verdict
{
    /// <summary>It does, if the certificate checks.</summary>
    public sealed record Proved(IReadOnlyList<Lemma> Certificate) : Verdict;

    /// <summary>It does not: under these values every fact holds and the goal fails.</summary>
    public sealed record Refuted(Model Counterexample) : Verdict;

    /// <summary>The steps ran out before either was known.</summary>
    public sealed record GaveUp : Verdict;
}
