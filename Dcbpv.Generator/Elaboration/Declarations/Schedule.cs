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
    private readonly Attempts attempts = new(limits, token);

    /// <summary>The parts being checked, outermost first. Null marks where evaluation asked for one that it can do without.</summary>
    private readonly List<Part?> active = [];

    internal enum State
    {
        Waiting,
        Active,
        Done,
    }

    public List<Problem> Problems { get; } = [];

    private bool IsPlus => module.Calculus != Calculus.Minus;

    public void Add(Declaration declaration, DeclarationSyntax syntax) => entries[declaration] = new Entry(declaration, syntax);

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

    public bool MayTrust(Term.Global mention) => true;

    /// <summary>Hands the finished declarations to the gate.</summary>
    public List<Problem> Admit(List<Declaration> declarations) => new Admission(attempts, longCalls, IsPlus, token).Admit(declarations);

    private HashSet<Declaration> Mentions(Declaration declaration) => entries[declaration].Mentions.Named;

    /// <summary>Runs a check of some declarations, which fail if it finds a problem.</summary>
    private void Guard(List<Declaration> declarations, Action<Budget, List<Problem>> check)
    {
        var sound = declarations.Where(declaration => !declaration.Failed).ToList();
        var problems = attempts.Run(declarations[0].Origin.Span, (budget, found) =>
        {
            sound.ForEach(declaration => declaration.Failed = false);
            check(budget, found);
        });
        Problems.AddRange(problems);
        foreach (var declaration in declarations)
        {
            declaration.Failed |= problems.Count > 0;
            entries[declaration].HasProblems |= problems.Count > 0;
        }
    }

    private void Check(Entry entry, Part part, Action<DeclarationRules, Entry> check)
    {
        var declaration = entry.Declaration;
        Finish([part], () => Guard([declaration], (budget, problems) =>
        {
            var evaluator = new Evaluator(budget, this) { UnrollsRecursion = IsPlus, LongCalls = longCalls };
            var elaborator = new Elaborator(module, this, evaluator);
            try
            {
                check(new DeclarationRules(elaborator), entry);
            }
            finally
            {
                problems.AddRange(elaborator.Problems);
            }

            declaration.Failed |= elaborator.HasFailed;
            declaration.Observes = evaluator.Handled.Count == 0 ? declaration.Observes : [.. declaration.Observes.Union(evaluator.Handled)];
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
        var hasFailed = group.Exists(member => member.Failed || entries[member].Mentions.HasGap);
        group.ForEach(member => member.Failed = hasFailed);
        if (isRecursive && !group.Exists(member => entries[member].HasProblems || member is Definition { HasSignature: false })
            && !(group is [Definition only] && WrittenDescent.Holds(only)))
        {
            // The gate checks this again. A trial now keeps evaluation from running a loop.
            var trial = new GroupCheck(group, [.. group], null, IsPlus) { Unfinished = this };
            Guard(group, (budget, problems) => trial.Run(budget, KernelClient.ForTermination(group, problems), longCalls));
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

    internal sealed class Part
    {
        public State State { get; set; }
    }

    private sealed class Entry(Declaration declaration, DeclarationSyntax syntax)
    {
        public Declaration Declaration { get; } = declaration;

        public DeclarationSyntax Syntax { get; } = syntax;

        public Part Signature { get; } = new();

        public Part Body { get; } = new();

        public Part Totality { get; } = new();

        public bool HasProblems { get; set; }

        public Part? BlockedBy { get; set; }

        public Mentions Mentions => field ??= new Mentions(Declaration);
    }

    internal sealed class BlockedException(Part part) : Exception
    {
        public Part Part { get; } = part;
    }
}
