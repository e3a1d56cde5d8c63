namespace Dcbpv.Generator.Core.Arithmetic;

/// <summary>Whether a goal follows from some facts.</summary>
internal abstract record Verdict
{
    /// <summary>It does, by a certificate that has been checked.</summary>
    public sealed record Proved : Verdict;

    /// <summary>It does not.</summary>
    /// <param name="Counterexample">Values under which every fact holds and the goal fails.</param>
    /// <param name="RelevantFacts">The indices, ascending, of the facts that a chain of shared unknowns connects to the goal.</param>
    public sealed record Refuted(Model Counterexample, IReadOnlyList<int> RelevantFacts) : Verdict;

    /// <summary>The steps ran out before either was known.</summary>
    public sealed record GaveUp : Verdict;
}
