using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>
/// Lets declarations stand in any order by checking each part when it is first needed. A definition is unfolded only once it
/// and all that it calls are known to terminate.
/// </summary>
internal sealed class Schedule(ModuleScope module, Limits limits, CancellationToken token) : IPendingDeclarations
{
    private readonly Dictionary<Declaration, Entry> entries = [];
    private readonly LongCalls longCalls = new();

    /// <summary>The parts being checked, outermost first. Null marks where evaluation asked for one that it can do without.</summary>
    private readonly List<Part?> active = [];

    private enum State
    {
        Waiting,
        Active,
        Done,
    }

    public List<Problem> Problems { get; } = [];

    public List<(Declaration Owner, EffectDeclaration Effect, Span Span)> TotalHandlers { get; } = [];

    /// <summary>Nothing is left to check on demand.</summary>
    public bool IsFinished => entries.Values.All(entry => (entry.Declaration is Definition or Constant ? entry.Totality : entry.Body).State == State.Done);

    public void Add(Declaration declaration, DeclarationSyntax syntax) => entries[declaration] = new Entry(declaration, syntax);

    /// <summary>Adds a definition that the checker wrote itself, which is structurally recursive.</summary>
    public void AddFinished(Definition definition) => entries[definition] = new Entry(definition, null)
    {
        Signature = { State = State.Done },
        Body = { State = State.Done },
        Totality = { State = State.Done },
    };

    public void NeedSignature(Declaration declaration, Span use)
    {
        if (entries.TryGetValue(declaration, out var entry) && Begin(entry.Signature, declaration, use))
        {
            Check(entry, entry.Signature, static (rules, entry) => rules.Signature(entry.Declaration, entry.Syntax));
        }
    }

    /// <summary>Checks the constructors, the operations or the body.</summary>
    public void NeedMembers(Declaration declaration, Span use)
    {
        NeedSignature(declaration, use);
        if (entries.TryGetValue(declaration, out var entry) && Begin(entry.Body, declaration, use))
        {
            Check(entry, entry.Body, static (rules, entry) => rules.Body(entry.Declaration, entry.Syntax));
        }
    }

    public bool HasMembers(Declaration declaration) =>
        !entries.TryGetValue(declaration, out var entry) || entry.Body.State == State.Done || Optionally(entry, asked => NeedMembers(asked, default));

    public bool MayUnfold(Declaration declaration) =>
        !entries.TryGetValue(declaration, out var entry) || entry.Totality.State == State.Done || Optionally(entry, NeedTotality);

    /// <summary>Runs a check of some declarations: with long calls left folded, and again in full if that does not do.</summary>
    public void Guard(IReadOnlyList<Declaration> declarations, Action<Evaluator, List<Problem>> check)
    {
        var (patience, sound) = (new Patience(), declarations.Where(declaration => !declaration.Failed).ToList());
        var problems = Attempt(declarations[0].Origin.Span, NewEvaluator(patience, this, longCalls), Noting);
        if (problems.Count > 0 && patience.HasRunOut)
        {
            sound.ForEach(declaration => declaration.Failed = false);
            problems = Attempt(declarations[0].Origin.Span, NewEvaluator(null, this, longCalls), Noting);
        }

        Problems.AddRange(problems);
        foreach (var declaration in declarations)
        {
            declaration.Failed |= problems.Count > 0;
            entries[declaration].HasProblems |= problems.Count > 0;
        }

        void Noting(Evaluator evaluator, List<Problem> found)
        {
            check(evaluator, found);
            foreach (var declaration in evaluator.Handled.Count == 0 ? [] : declarations)
            {
                declaration.Observes = [.. declaration.Observes.Union(evaluator.Handled)];
            }
        }
    }

    /// <summary>Whether a check passes at the first attempt and runs no handler. It changes nothing, so threads may share a finished schedule.</summary>
    public bool PassesAtOnce(Action<Evaluator, List<Problem>> check)
    {
        var evaluator = NewEvaluator(new Patience(), null, longCalls.Copy());
        return Attempt(default, evaluator, check).Count == 0 && evaluator.Handled.Count == 0;
    }

    /// <summary>The declarations that a finished one names.</summary>
    public IReadOnlyList<Declaration> Mentions(Declaration declaration) => entries.TryGetValue(declaration, out var entry) ? entry.Mentions : [];

    private Evaluator NewEvaluator(Patience? patience, IPendingDeclarations? pending, LongCalls known) =>
        new(new Budget(limits, token) { Patience = patience }, pending) { UnrollsRecursion = module.Calculus != Calculus.Minus, LongCalls = known };

    /// <summary>Turns a limit or a crash into a problem.</summary>
    private List<Problem> Attempt(Span span, Evaluator evaluator, Action<Evaluator, List<Problem>> check)
    {
        var problems = new List<Problem>();
        try
        {
            check(evaluator, problems);
        }
        catch (LimitException passed)
        {
            problems.Add(LimitErrors.Passed(span, passed.Limit, limits));
        }
        catch (InsufficientExecutionStackException)
        {
            problems.Add(LimitErrors.TooDeep(span));
        }
        catch (Exception fault) when (fault is not (OperationCanceledException or BlockedException))
        {
            problems.Add(InternalErrors.Crashed(span, fault));
        }

        return problems;
    }

    private void Check(Entry entry, Part part, Action<DeclarationRules, Entry> check)
    {
        Finish([part], () => Guard([entry.Declaration], (evaluator, problems) =>
        {
            var elaborator = new Elaborator(module, this, evaluator);
            try
            {
                check(new DeclarationRules(elaborator), entry);
            }
            finally
            {
                problems.AddRange(elaborator.Problems);
            }

            entry.Declaration.Failed |= elaborator.HasFailed;
            TotalHandlers.AddRange(elaborator.TotalHandlers.Select(handler => (entry.Declaration, handler.Effect, handler.Span)));
        }));
    }

    private void NeedTotality(Declaration root)
    {
        foreach (var group in StronglyConnected.Components([root], Callees))
        {
            List<Part> parts = [.. group.Select(member => entries[member].Totality)];
            if (Begin(parts[0], group[0], default))
            {
                var isRecursive = group.Count > 1 || Mentions(group[0]).Contains(group[0]);
                Finish(parts, () => CheckTermination(group, isRecursive));
            }
        }

        IEnumerable<Declaration> Callees(Declaration caller)
        {
            NeedMembers(caller, default);
            Begin(entries[caller].Totality, caller, default);
            return Mentions(caller).Where(callee => callee is Definition or Constant && entries.TryGetValue(callee, out var entry) && entry.Totality.State != State.Done);
        }
    }

    private void CheckTermination(List<Declaration> group, bool isRecursive)
    {
        group.Sort((left, right) => left.Origin.Span.Start.CompareTo(right.Origin.Span.Start));
        group.OfType<Definition>().ToList().ForEach(definition => definition.IsRecursive = isRecursive);

        // A body with an error of its own has lost calls and facts.
        var hasFailed = group.Exists(member => member.Failed);
        group.ForEach(member => member.Failed = hasFailed);
        if (isRecursive && !group.Exists(member => entries[member].HasProblems || entries[member].Declaration is Definition { HasSignature: false }))
        {
            Guard(group, (evaluator, problems) => problems.AddRange(TerminationRules.Check(group, evaluator)));
        }
    }

    /// <summary>Whether the part is still to be checked. One that is being checked is a cycle, unless evaluation can give up instead.</summary>
    private bool Begin(Part part, Declaration declaration, Span use)
    {
        if (part.State != State.Active)
        {
            return part.State == State.Waiting;
        }

        return active.LastIndexOf(null) > active.IndexOf(part) ? throw new BlockedException(part) : throw new ElaborationException(NameErrors.NeedsItself(use, declaration.Name));
    }

    private void Finish(List<Part> parts, Action check)
    {
        var outcome = State.Waiting;
        parts.ForEach(part => part.State = State.Active);
        active.AddRange(parts);
        try
        {
            check();
            outcome = State.Done;
        }
        finally
        {
            active.RemoveRange(active.Count - parts.Count, parts.Count);
            parts.ForEach(part => part.State = outcome);
        }
    }

    private bool Optionally(Entry entry, Action<Declaration> check)
    {
        if (entry.Body.State == State.Active || entry.Totality.State == State.Active || entry.BlockedBy?.State == State.Active)
        {
            return false;
        }

        active.Add(null);
        try
        {
            check(entry.Declaration);
            return true;
        }
        catch (BlockedException blocked)
        {
            entry.BlockedBy = blocked.Part;
            return false;
        }
        finally
        {
            active.RemoveAt(active.Count - 1);
        }
    }

    private sealed class Part
    {
        public State State { get; set; }
    }

    private sealed class Entry(Declaration declaration, DeclarationSyntax? syntax)
    {
        private List<Declaration>? mentions;

        public Declaration Declaration { get; } = declaration;

        public DeclarationSyntax? Syntax { get; } = syntax;

        public Part Signature { get; } = new();

        public Part Body { get; } = new();

        public Part Totality { get; } = new();

        public bool HasProblems { get; set; }

        public Part? BlockedBy { get; set; }

        public List<Declaration> Mentions => mentions ??= Dependencies.Of(Declaration);
    }

    private sealed class BlockedException(Part part) : Exception
    {
        public Part Part { get; } = part;
    }
}
