namespace Dcbpv.Generator.Lowering;

/// <summary>Runs the optional passes in rounds, since each opens chances for the others: inner handlers go first, then outer ones.</summary>
internal sealed class Optimiser(Procedure[] entries, Layouts layouts, CancellationToken token)
{
    private const int MostRounds = 8;
    private const int MostSweeps = 8;

    /// <summary>Nested handlers copy the same code in turn, and most of those copies are dropped again, hence the many times.</summary>
    private readonly CodeAllowance allowance = new(CallGraph.OfMentions(entries), start: 2_000, times: 20);

    /// <summary>Most of what fusion writes replaces other code, so it must not use up what the handlers need.</summary>
    private readonly CodeAllowance forFusion = new(CallGraph.OfMentions(entries), start: 4_000, times: 2);

    /// <summary>Inlining can stop anywhere at little loss, so it must not use that up either.</summary>
    private readonly InliningAllowance forInlining = new(CallGraph.OfMentions(entries));

    private readonly HashSet<Procedure> settled = [];
    private readonly Lazy<ArrayLoops> arrays = new(() => new ArrayLoops(layouts));

    /// <summary>The call graph, for as long as no body has changed. Most passes find nothing to do.</summary>
    private CallGraph? current;

    public void Run()
    {
        Simplify();
        Repeat(() => Apply(SummingLoops.Run) | Apply(graph => Fusion.OfLists(graph, forFusion, arrays)) | Apply(SpecialiseHandlers));
        Apply(graph => Fusion.OfArrays(graph, forFusion, arrays));
        Apply(DeadParameters.Remove);
        Apply(Unboxing.Run);

        // A failure beside each result would hide that result from the passes above.
        Repeat(() =>
        {
            var removed = Apply(graph => AbortSpecialiser.Run(graph, allowance));
            if (removed)
            {
                Repeat(() => Apply(SpecialiseHandlers));
                Apply(DeadParameters.Remove);
            }

            return removed;
        });
        Apply(BaseCases.Hoist);
    }

    /// <summary>Simplifies callees before callers, until nothing changes.</summary>
    public void Simplify()
    {
        var copies = new ArgumentSpecialiser(allowance);
        var changed = true;
        for (var sweep = 0; sweep < MostSweeps && changed; sweep++)
        {
            var graph = current = CallGraph.OfMentions(entries);
            var facts = new Sweep(graph, copies, forInlining);
            changed = false;
            foreach (var procedure in graph.Procedures)
            {
                token.ThrowIfCancellationRequested();
                if (procedure.Body is { } body && (settled.Add(procedure) || body.Any(facts.MayImprove)))
                {
                    current = null;
                    changed |= Simplifier.Simplify(procedure, body, facts) && settled.Remove(procedure);
                }
            }

            // A copy of a recursive procedure calls the original until it is simplified, and would pass for one that can be inlined.
            while (copies.TakeNewCopy() is { Body: { } copied } copy)
            {
                Simplifier.Simplify(copy, copied, facts);
            }
        }
    }

    private static void Repeat(Func<bool> gains)
    {
        var rounds = 0;
        while (rounds < MostRounds && gains())
        {
            rounds++;
        }
    }

    private List<Procedure> SpecialiseHandlers(CallGraph graph) => HandlerSpecialiser.Run(graph, allowance);

    /// <summary>Runs a pass and tidies up the procedures that it changed; false if there were none.</summary>
    private bool Apply(Func<CallGraph, List<Procedure>> pass)
    {
        var changed = pass(current ??= CallGraph.OfMentions(entries));
        settled.ExceptWith(changed);
        if (changed.Count > 0)
        {
            Simplify();
        }

        return changed.Count > 0;
    }
}
