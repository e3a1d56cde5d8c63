using Dcbpv.Generator.Automation.Arithmetic;
using Dcbpv.Generator.Core;
using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation;

/// <summary>
/// One attempt at a proof. It looks into the claim and the assumptions breadth first, a step at a time, and now and then asks
/// the solver whether what it has is enough. So a proof that needs little of a long computation never sees the rest.
/// </summary>
/// <param name="proof">The proof to finish.</param>
/// <param name="evaluates">Whether to reduce what it meets. Without that it takes everything as it is written.</param>
/// <param name="usesIdentities">Whether proofs of <c>Id</c> count as facts.</param>
internal sealed class FactSearch(Proof proof, bool evaluates, bool usesIdentities)
{
    private const int FirstRound = 24;
    private const int MostVisits = 20_000;
    private const int StepsOfARound = 400_000;

    /// <summary>After this much evaluation, besides that of its costliest value, the rest is taken as it is written.</summary>
    private const int MostEvaluation = 400_000;
    private const int MostOverruns = 4;

    /// <summary>Bound how far recursive calls are unfolded, and promises followed to the promises of the calls in them.</summary>
    private const int DeepestUnfolding = 12;
    private const int MostUnfoldings = 400;
    private const int DeepestPromise = 3;

    private readonly Evaluator evaluator = proof.Evaluator;
    private readonly Queue<Visit> pending = new();
    private readonly Queue<Visit> unused = new();
    private readonly HashSet<Equality> solved = new(new SameObject<Equality>());
    private readonly HashSet<(Node, Reading)> wanted = [];
    private readonly HashSet<Node> promised = [];
    private readonly HashSet<Node> required = [];
    private readonly Twins twins = new(proof);
    private readonly BranchBounds bounds = new(proof);
    private readonly Splits splits = new(proof);
    private bool usesRefinements;
    private bool solvedAreAllTaken;
    private int unfoldings;
    private int overruns;
    private long spent;
    private long costliest;

    public Proof Proof => proof;

    public bool MetError { get; private set; }

    public int Visits { get; private set; }

    private bool Evaluates => evaluates && overruns < MostOverruns && spent - costliest < MostEvaluation;

    /// <summary>The <c>ensures</c> that were cited of calls that are always made.</summary>
    public List<Value> Promises { get; } = [];

    /// <summary>The unknowns that were looked at.</summary>
    public IEnumerable<(Node Node, Reading Reading)> Atoms => wanted.Where(entry => entry.Item1.IsAtom);

    /// <inheritdoc cref="Splits.Unopened"/>
    public List<Node> Unopened => splits.Unopened();

    /// <inheritdoc cref="Splits.Choice"/>
    public Node? Choice => splits.Choice();

    public Verdict Run()
    {
        Want(proof.Claim, Reading.Truth, default);
        var known = new KnownFacts(proof.Claim.Truth == Formula.True ? null : evaluator.Context.Current);
        for (var round = FirstRound; ; round *= 4)
        {
            Cite(known.Take(round / 4), round);
            while (Visits < round && (pending.Count > 0 || unused.Count > 0))
            {
                var (next, start) = ((pending.Count > 0 ? pending : unused).Dequeue(), evaluator.Budget.Steps);
                Try(() => Look(next));
                (Visits, spent, costliest) = (Visits + 1, spent + evaluator.Budget.Steps - start, Math.Max(costliest, evaluator.Budget.Steps - start));
            }

            var isLast = (pending.Count + unused.Count == 0 && known.AreAllTaken && solvedAreAllTaken) || round >= MostVisits;
            if ((proof.IsFinished ? new Verdict.Proved([]) : Solve(isLast)) is var verdict && (isLast || verdict is Verdict.Proved))
            {
                return verdict;
            }
        }
    }

    private bool Try(Action work)
    {
        var isDone = evaluator.Budget.Try(work);
        overruns += isDone ? 0 : 1;
        return isDone;
    }

    private Verdict Solve(bool isLast)
    {
        var verdict = Solve(StepsOfARound);
        if (verdict is Verdict.GaveUp && (bounds.EstablishAll() || isLast))
        {
            verdict = Solve(!isLast ? StepsOfARound : evaluates ? Solver.DefaultSteps : Solver.DefaultSteps / 8);
        }

        if (verdict is Verdict.Proved proved)
        {
            proof.Finish(proved.Certificate);
        }

        return verdict;
    }

    private Verdict Solve(int steps) => Solver.Prove(proof.Established, Formula.False, steps, evaluator.Budget.Token);

    private void Cite(List<Assumptions> known, int round)
    {
        List<(Assumptions Known, Reading Reading)> cited = [.. known.Select(each => (each, ReadingOf(each.Latest)))];
        List<Node[]> nodes = [];
        if (!evaluator.Budget.Try(() => nodes = proof.Cite(cited)))
        {
            // What the earlier arms of a match tested was too long to compute.
            cited.RemoveAll(each => each.Known.Latest is Assumption.Unmatched);
            nodes = proof.Cite(cited);
        }

        usesRefinements |= evaluates || known.Exists(each => each.Latest is Assumption.Equation);
        for (var i = 0; i < nodes.Count; i++)
        {
            if (cited[i].Known.Latest is Assumption.Declared { Variable: { Definition: not null, Binder.IsErased: false } })
            {
                // A let that the proof needs is usually met on the way, so these wait for all else.
                unused.Enqueue(new Visit(nodes[i][0], cited[i].Reading, default));
            }
            else
            {
                Array.ForEach(nodes[i], node => Want(node, cited[i].Reading, default));
            }
        }

        var room = round;
        foreach (var (sides, reading) in usesRefinements ? proof.CiteSolved(ReadingIfNew) : [])
        {
            Array.ForEach(sides, side => Want(side, reading, default));
        }

        solvedAreAllTaken = room > 0;

        Reading? ReadingIfNew(Equality equality)
        {
            var reading = room > 0 && solved.Add(equality) ? ReadingOf(equality) : null;
            room -= reading is null ? 0 : 1;
            return reading;
        }
    }

    private Reading ReadingOf(Assumption assumption) => assumption switch
    {
        Assumption.Declared { Variable: { Definition: not null } defined } when evaluates && IsNatural(defined) => Reading.Number,
        Assumption.Equation equation => Readings.Of(evaluator, equation.Right),
        Assumption.Condition or Assumption.Unmatched => Reading.Truth,
        _ => Reading.None,
    };

    private Reading? ReadingOf(Equality equality) => equality switch
    {
        Equality.Refined refined when evaluates && IsNatural(refined.Variable) => Reading.Number,
        Equality.Rewrite rewrite when evaluates && Readings.Of(evaluator, rewrite.Result) is not Reading.None and var reading => reading,
        Equality.Unsolved unsolved when Readings.Of(evaluator, unsolved.Right) is not Reading.None and var reading => reading,
        _ => null,
    };

    private bool IsNatural(Value.Variable variable) => evaluator.Numbers.TypeOf(variable)?.IsNatural() == true;

    /// <summary>Asks for the facts about a value. With no reading, only the promises of the calls inside it are wanted.</summary>
    private void Want(Node node, Reading reading, Depth depth)
    {
        evaluator.Budget.Step();
        if (!wanted.Add((node, reading)))
        {
            return;
        }

        if (node.IsAtom)
        {
            pending.Enqueue(new Visit(node, reading, depth));
            return;
        }

        foreach (var operand in node.Operands)
        {
            Want(operand, Readings.OfOperands(node.Value, reading), depth);
        }
    }

    private void Look(Visit visit)
    {
        var (node, reading, depth) = visit;
        MetError |= node.Value is Value.Error;
        CiteType(visit);
        if (node.Value is Value.Run && depth.Promises < DeepestPromise && promised.Add(node) && proof.ByPromise(node) is { } promise)
        {
            Promises.AddRange(node.Exists == Formula.True ? [promise.Value] : []);
            Want(promise, Reading.Truth, depth with { Promises = depth.Promises + 1 });
        }

        switch (node.Value)
        {
            case Value.Variable { Definition: null } variable:
                if (usesRefinements && evaluator.Context.RefinementOf(variable) is not null)
                {
                    Want(proof.Reduce(node, reading), reading, depth);
                }

                break;
            case Value.Variable or Value.Run { Computation: { Head: Head.Code, Stack: null } } when Unfold(visit):
                break;
            case Value.Run { Computation.Head: Head.Match }:
                LookIntoMatch(visit);
                break;
            default:
                Array.ForEach(proof.PartsOf(node), part => Want(part, Reading.None, depth));
                if (reading != Reading.None && !(twins.MeetAsWritten(node, reading) && !IsNormalForm(node.Value)) && !(Evaluates && Reduce(visit)))
                {
                    TakeAsWritten(visit);
                }

                break;
        }
    }

    private void CiteType(Visit visit)
    {
        if ((visit.Reading == Reading.None && visit.Node.Value is not Value.Variable) || evaluator.TypeOfStuck(visit.Node.Value) is not { } declared)
        {
            return;
        }

        // Whatever was meant by a 'requires' or a lemma with an error might have proved the claim.
        var type = evaluator.Force(declared);
        MetError |= type is Value.Error && visit.Node.Value is Value.Variable { Binder.Name: Binder.Unnamed };
        if (visit.Reading == Reading.None && type is Value.Data or Value.Sigma)
        {
            splits.NoteVariable(visit.Node, type);
        }

        var saysSomething = type is Value.Id ? usesIdentities : type is not Value.Primitive || visit.Reading != Reading.None;
        if (saysSomething && proof.ByType(visit.Node) is { } claim)
        {
            Want(claim, Reading.Truth, visit.Depth);
        }
    }

    private bool Unfold(Visit visit)
    {
        var start = proof.Established.Count;
        var found = proof.Unfold(visit.Node, visit.Reading);
        for (var i = 0; i < found.Count; i++)
        {
            Want(found[i], i == found.Count - 1 ? visit.Reading : Reading.None, visit.Depth);
        }

        if (found.Count > 0 && visit.Reading == Reading.Number)
        {
            bounds.Note(visit.Node, [found[^1]], start);
        }

        return found.Count > 0;
    }

    /// <summary>Takes a value to its normal form, or finds that it is one. False if that is too much work.</summary>
    private bool Reduce(Visit visit)
    {
        var (node, reading, depth) = visit;
        var callee = CalleeOf(node.Value);
        var reduct = node.Value;
        if (!Try(() => reduct = evaluator.Reduce(node.Value)))
        {
            return false;
        }

        if (ReferenceEquals(reduct, node.Value))
        {
            if (!twins.Meet(node, reading, reduct))
            {
                CiteLaw(visit);
            }

            return true;
        }

        var staysFolded = callee is not null && CalleeOf(reduct) is Value.Global same && same.Definition == (callee as Value.Global)?.Definition;
        var recurses = !staysFolded && callee is Value.Local or Value.Global { Definition.IsRecursive: true };
        if (!recurses || (depth.Unfoldings < DeepestUnfolding && unfoldings++ < MostUnfoldings))
        {
            Want(proof.Reduce(node, reading), reading, recurses ? depth with { Unfoldings = depth.Unfoldings + 1 } : depth);
        }

        return true;
    }

    private void TakeAsWritten(Visit visit)
    {
        CiteLaw(visit);
        if (CalleeOf(visit.Node.Value) is Value.Global { Definition: var callee } && evaluator.Pending?.MayUnfold(callee) != false && !callee.IsRecursive)
        {
            Unfold(visit);
        }
    }

    private void CiteLaw(Visit visit)
    {
        if (visit is { Reading: Reading.Number, Node.Value: Value.Operate })
        {
            foreach (var related in proof.ByLaw(visit.Node).Concat(visit.Node.Operands))
            {
                Want(related, Readings.Of(evaluator, related.Value), visit.Depth);
            }
        }
    }

    private void LookIntoMatch(Visit visit)
    {
        var (node, reading, depth) = visit;
        if (reading != Reading.None && twins.MeetAsWritten(node, reading))
        {
            return;
        }

        var reduct = node.Value;
        var isReduced = Evaluates && reading != Reading.None && Try(() => reduct = evaluator.Reduce(node.Value));
        var staysStuck = reduct is Value.Run { Computation.Head: Head.Match after } && ReferenceEquals(after.Term, ((Head.Match)((Value.Run)node.Value).Computation.Head).Term);
        if (isReduced && staysStuck && twins.Meet(node, reading, reduct))
        {
            return;
        }

        var parts = proof.PartsOf(node);
        Array.ForEach(parts, part => Want(part, Reading.None, depth));
        if (reading != Reading.None)
        {
            CiteRequirement(parts[^1], depth);
        }

        var match = (Head.Match)((Value.Run)node.Value).Computation.Head;
        if (!evaluates && Array.Exists(match.Term.Arms, arm => NeedsComputing(arm.Pattern, match.Scrutinee)))
        {
            return;
        }

        var start = proof.Established.Count;
        var arms = proof.EnterArms(node, reading, out var areAll);
        foreach (var (test, result, lets) in arms)
        {
            Want(test, Reading.Truth, depth);
            if (!isReduced || staysStuck || evaluator.Force(test.Value).AsBool() != false)
            {
                lets.ToList().ForEach(let => Want(let, Reading.None, depth));
                Want(result, reading, depth);
            }
        }

        splits.NoteMatch(node, parts[^1], areAll);
        if (areAll && reading == Reading.Number)
        {
            bounds.Note(node, arms.ConvertAll(arm => arm.Result), start);
        }

        if (!areAll && !staysStuck)
        {
            Want(proof.Reduce(node, reading), reading, depth);
        }
    }

    /// <summary>What a record requires of its fields, once one of them is wanted.</summary>
    private void CiteRequirement(Node record, Depth depth)
    {
        if (depth.Promises < DeepestPromise && required.Add(record) && proof.ByRequirement(record) is { } requirement)
        {
            Want(requirement, Reading.Truth, depth with { Promises = depth.Promises + 1 });
        }
    }

    /// <summary>Whether telling if a pattern fits would mean running a call.</summary>
    private bool NeedsComputing(Pattern pattern, Value value) =>
        (pattern is Pattern.Tuple || (pattern is Pattern.Construct { Constructor.Data: var data } && data != Builtins.Bool)) && evaluator.Resolve(value) switch
        {
            Value.Tuple tuple => pattern.Parts.Zip(tuple.Items, NeedsComputing).Contains(true),
            Value.Construct construct => pattern.Parts.Zip(construct.Arguments, NeedsComputing).Contains(true),
            var other => other is Value.Delayed,
        };

    /// <summary>A normal form may have twins that are written differently.</summary>
    private bool IsNormalForm(Value value) => Evaluates && value is Value.Delayed delayed && delayed.StuckAt == evaluator.Context.Version;

    private Value? CalleeOf(Value value) => value is not Value.Run { Computation.Head: Head.Force call } ? null
        : evaluates ? evaluator.Resolve(call.Thunk)
        : call.Thunk;

    /// <summary>How many recursive calls were unfolded, and how many promises cited, on the way to a value.</summary>
    private readonly record struct Depth(int Unfoldings, int Promises);

    private sealed record Visit(Node Node, Reading Reading, Depth Depth);
}
