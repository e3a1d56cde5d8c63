namespace Dcbpv.Generator.Diagnostics;

/// <summary>CBPV6xxx: proof obligations. A failure reads "claim: fails for x = 1, given facts".</summary>
internal static class ProofErrors
{
    private const int MostValuesShown = 12;

    public static readonly ProblemKind Requirement = new(6001, "Requirement not proved");
    public static readonly ProblemKind Division = new(6002, "Divisor may be zero");
    public static readonly ProblemKind Natural = new(6003, "Number may be outside its type");
    public static readonly ProblemKind Claim = new(6004, "'auto' found no proof");
    public static readonly ProblemKind Promise = new(6005, "'ensures' not proved");

    public static Problem Unensured(Span span, string definition, string failure) =>
        Promise.At(span, $"Cannot prove {failure}; '{definition}' ensures it of this result, so change the result, weaken the 'ensures', or add to the 'requires'");

    public static Problem OutOfRange(Span span, string type, string failure) =>
        Natural.At(span, $"Cannot prove {failure}; a {type} must be in that range, so test it with 'if' first or add it to the enclosing 'requires'");

    public static Problem Unmet(Span span, string callee, string failure) =>
        Requirement.At(span, $"Cannot prove {failure}; {callee} requires it, so test it with 'if' first or add it to the enclosing 'requires'");

    public static Problem MayDivideByZero(Span span, string failure) =>
        Division.At(span, $"Cannot prove {failure}; a divisor must not be zero, so test it with 'if' first or add it to the enclosing 'requires'");

    public static Problem MayBeNegative(Span span, string failure) =>
        Natural.At(span, $"Cannot prove {failure}; a Nat is never negative, so test it with 'if' first, add it to the enclosing 'requires', or use Int");

    public static Problem NoProof(Span span, string failure) => Claim.At(span, $"Cannot prove {failure}; if it does hold, bring the missing fact into scope with a lemma");

    public static string Failure(string claim, IReadOnlyList<string> counterexample, IReadOnlyList<string> facts, bool gaveUp) =>
        claim + (gaveUp ? ": the search ran out of steps"
            : (counterexample.Count == 0 ? "" : $": fails for {Values(counterexample)}") + (facts.Count == 0 ? "" : $", given {Words.All(facts)}"));

    private static string Values(IReadOnlyList<string> all) => all.Count <= MostValuesShown
        ? string.Join(", ", all)
        : $"{string.Join(", ", all.Take(MostValuesShown - 1))} and the values of {all.Count - MostValuesShown + 1} more variables";
}
