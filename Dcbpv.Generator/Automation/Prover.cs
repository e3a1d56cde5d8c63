using Dcbpv.Generator.Automation.Arithmetic;
using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Automation;

/// <summary>
/// Searches for proofs, cheapest way first: from the facts as they are written, then with evaluation, then by cases.
/// It is not trusted. A slip in it can only leave a proof unfinished.
/// </summary>
internal sealed class Prover : IProofSearch
{
    /// <summary>How many times a failed attempt is repeated with more known: fields opened, as in <c>order.total.cents</c>, or a choice split.</summary>
    private const int MostRetries = 5;

    /// <summary>How many constructors deep to look for a reason why a value cannot exist.</summary>
    private const int EmptinessDepth = 2;

    /// <summary>Whether variables of an <c>Id</c> type count as facts. To conversion they do not, since <c>Id</c> is intensional.</summary>
    public bool UsesIdentities { get; init; } = true;

    /// <summary>Some value came of an error, so the question was not the one that the user meant.</summary>
    public bool MetError { get; set; }

    /// <summary>Called where the main line of a search ends without a proof, with all that it has learnt still in scope.</summary>
    private Action<FactSearch, Verdict>? OnFailure { get; init; }

    /// <summary>Null if the claim is proved, or if an error is to blame.</summary>
    public static ProofFailure? Explain(Evaluator evaluator, Value claim)
    {
        ProofFailure? failure = null;
        var prover = new Prover { OnFailure = (search, verdict) => failure = ProofFailure.Of(search, verdict) };
        return prover.Proves(evaluator, claim) ? null : failure ?? ProofFailure.Unexplained;
    }

    /// <summary>Whether a claim is proved, or an error is to blame if it is not.</summary>
    public bool Proves(Evaluator evaluator, Value claim) => Proof.Finds(this, evaluator, claim) || MetError;

    public void Attempt(Proof proof)
    {
        Attempt(proof, MostRetries, OnFailure);
        RuleOutSubjects(proof, EmptinessDepth);
    }

    private void Attempt(Proof proof, int retries, Action<FactSearch, Verdict>? onFailure)
    {
        if (ReferenceEquals(proof.Claim.Value, Value.False) && proof.Evaluator.Context.IsContradictory)
        {
            proof.CiteSolved(_ => null);
            return;
        }

        var known = new KnownFacts(proof.Evaluator.Context.Current);
        Search(proof, known.Nearby, evaluates: false);
        if (!proof.IsFinished && FreeVariables.Of(proof.Evaluator, [proof.Claim.Value]).Inputs.Count == 0)
        {
            // Computing is the only way to prove such a claim, so a limit that it passes is an error of its own.
            proof.Evaluator.Force(proof.Claim.Value);
        }

        if (known.Nearby.Count < known.All.Count)
        {
            Afresh(proof, [], again => Search(again, known.Nearby, evaluates: true));
            Afresh(proof, [], again => Search(again, known.All, evaluates: false));
        }

        Afresh(proof, [], again => SearchThenSplit(again, known, retries, onFailure));
    }

    private void SearchThenSplit(Proof proof, KnownFacts known, int retries, Action<FactSearch, Verdict>? onFailure)
    {
        var (search, verdict) = Search(proof, known.All, evaluates: true);
        if (verdict is Verdict.Refuted && retries > 0 && !MetError)
        {
            if (search.Unopened is { Count: > 0 } unopened)
            {
                Afresh(proof, unopened, opened => Attempt(opened, retries - 1, onFailure));
                return;
            }

            if (search.Choice is { } condition)
            {
                Afresh(proof, [condition], chosen => Attempt(chosen, retries - 1, null));
            }
        }

        if (!proof.IsFinished && !MetError)
        {
            onFailure?.Invoke(search, verdict);
        }
    }

    /// <summary>Shows that one of the subjects has no form that it can take.</summary>
    private void RuleOutSubjects(Proof proof, int depth)
    {
        foreach (var subject in depth > 0 ? proof.Subjects : [])
        {
            var type = proof.Evaluator.TypeOfStuck(subject.Value) is { } declared ? proof.Evaluator.Force(declared) : null;
            MetError |= type is Value.Error or Value.Data { Declaration.Failed: true };
            Afresh(proof, [subject], opened =>
            {
                Attempt(opened, 1, null);
                RuleOutSubjects(opened, depth - 1);
            });
        }
    }

    private (FactSearch Search, Verdict Verdict) Search(Proof proof, List<Assumptions> known, bool evaluates)
    {
        var search = new FactSearch(proof, evaluates, UsesIdentities);
        var verdict = search.Run(known);
        MetError |= search.MetError;
        return (search, verdict);
    }

    /// <summary>Starts again on an unfinished proof, in each case of some values.</summary>
    private void Afresh(Proof proof, IReadOnlyList<Node> subjects, Action<Proof> attempt)
    {
        if (!proof.IsFinished && !MetError)
        {
            proof.FinishByCases(subjects, new Tactic(attempt));
        }
    }

    private sealed class Tactic(Action<Proof> attempt) : IProofSearch
    {
        public void Attempt(Proof proof) => attempt(proof);
    }
}
