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

    /// <summary>No further split is begun after this many steps of evaluation.</summary>
    private const int StepsForCases = 2_000_000;

    /// <summary>Before going on from a search that looked at this many values, it is worth seeing whether the claim is simply false.</summary>
    private const int LargeSearch = 100;
    private const int QuickTrials = 12;
    private const int AllTrials = 120;

    private ProofFailure? failure;
    private Assumptions? given;
    private long lastStep;

    /// <summary>Whether variables of an <c>Id</c> type count as facts. To conversion they do not, since <c>Id</c> is intensional.</summary>
    public bool UsesIdentities { get; init; } = true;

    /// <summary>Some value came of an error, so the question was not the one that the user meant.</summary>
    public bool MetError { get; set; }

    /// <summary>Whether to find out why a claim is not proved, even where that saves no search.</summary>
    private bool Explains { get; init; }

    /// <summary>Null if the claim is proved, or if an error is to blame.</summary>
    public static ProofFailure? Explain(Evaluator evaluator, Value claim)
    {
        var prover = new Prover { Explains = true };
        return prover.Proves(evaluator, claim) ? null : prover.failure ?? ProofFailure.Unexplained;
    }

    /// <summary>Whether a claim is proved, or an error is to blame if it is not.</summary>
    public bool Proves(Evaluator evaluator, Value claim) => Proof.Finds(this, evaluator, claim) || MetError;

    public void Attempt(Proof proof)
    {
        (failure, given, lastStep) = (null, proof.Evaluator.Context.Current, proof.Evaluator.Budget.Steps + StepsForCases);
        Attempt(proof, MostRetries, isMainLine: true);
        RuleOutSubjects(proof, EmptinessDepth);
    }

    /// <summary>The main line is that in which nothing has been assumed but the forms of records.</summary>
    private void Attempt(Proof proof, int retries, bool isMainLine)
    {
        var evaluator = proof.Evaluator;
        if (ReferenceEquals(proof.Claim.Value, Value.False) && evaluator.Context.IsContradictory)
        {
            proof.CiteSolved(_ => null);
            return;
        }

        var (search, verdict) = Search(proof, evaluates: false);
        if (proof.IsFinished || MetError || (isMainLine && search.Visits > LargeSearch && Refutes(search, verdict, QuickTrials)))
        {
            return;
        }

        if (FreeVariables.Of(evaluator, [proof.Claim.Value]).Inputs.Count == 0)
        {
            // Computing is the only way to prove such a claim, so a limit that it passes is an error of its own.
            evaluator.Force(proof.Claim.Value);
        }

        Afresh(proof, [], again => SearchThenSplit(again, retries, isMainLine));
    }

    private void SearchThenSplit(Proof proof, int retries, bool isMainLine)
    {
        var (search, verdict) = Search(proof, evaluates: true);
        if (verdict is Verdict.Refuted && retries > 0 && !MetError && proof.Evaluator.Budget.Steps < lastStep)
        {
            if (search.Unopened is { Count: > 0 } unopened)
            {
                Afresh(proof, unopened, opened => Attempt(opened, retries - 1, isMainLine));
                return;
            }

            if (search.Choice is { } condition)
            {
                Afresh(proof, [condition], chosen => Attempt(chosen, retries - 1, isMainLine: false));
            }
        }

        if (!proof.IsFinished && !MetError && isMainLine && Explains)
        {
            Refutes(search, verdict, AllTrials);
        }
    }

    private bool Refutes(FactSearch search, Verdict verdict, int trials) => (failure = ProofFailure.Of(search, verdict, given, trials)).IsFalse;

    /// <summary>Shows that one of the subjects has no form that it can take.</summary>
    private void RuleOutSubjects(Proof proof, int depth)
    {
        foreach (var subject in depth > 0 && failure is not { IsFalse: true } ? proof.Subjects : [])
        {
            var type = proof.Evaluator.TypeOfStuck(subject.Value) is { } declared ? proof.Evaluator.Force(declared) : null;
            MetError |= type is Value.Error or Value.Data { Declaration.Failed: true };
            Afresh(proof, [subject], opened =>
            {
                Attempt(opened, 1, isMainLine: false);
                RuleOutSubjects(opened, depth - 1);
            });
        }
    }

    private (FactSearch Search, Verdict Verdict) Search(Proof proof, bool evaluates)
    {
        var search = new FactSearch(proof, evaluates, UsesIdentities);
        var verdict = search.Run();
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
