namespace Dcbpv.Generator.Lowering;

/// <summary>Decides which tail calls are loops, which procedures check the depth of the stack, and so which may come back unwinding.</summary>
internal sealed class StackPlan
{
    /// <summary>Each procedure of a loop may get a method that holds all of the loop, so only small ones are joined.</summary>
    private const int LargestLoop = 400;
    private const int MostInLoop = 8;

    /// <summary>How much code may be on the stack between two checks.</summary>
    private const int GreatestHeight = 1_000;

    private readonly EffectAnalysis effects;
    private readonly CallGraph tailCalls;
    private readonly HashSet<Procedure> checking = [];
    private readonly HashSet<Procedure> unwinding = [];
    private readonly Dictionary<Procedure, int> heights = [];

    public StackPlan(Procedure[] entries)
    {
        var mentions = CallGraph.OfMentions(entries);
        effects = new EffectAnalysis(mentions);
        tailCalls = new CallGraph(mentions.Procedures, procedure => CallGraph.Edges(procedure, (op, isTail) => isTail && op is Op.Call ? op.Mentions : []));
        var calls = new CallGraph(mentions.Procedures, procedure => CallGraph.Edges(procedure, (op, _) => op is Op.Closure ? [] : op.Mentions));
        foreach (var component in calls.Components)
        {
            Plan(component, calls);
        }
    }

    public bool ChecksDepth(Procedure procedure) => checking.Contains(procedure);

    public bool MayUnwind(Procedure procedure) => unwinding.Contains(procedure);

    /// <summary>Whether the machine may be unwinding after this operation, which is not one that ends its procedure.</summary>
    public bool MayUnwind(Op op) => op is Op.Force or Op.Perform or Op.Handle or Op.Resume || (op is Op.Invoke invoke and not Op.Closure && MayUnwind(invoke.Target));

    public bool TakesMachine(Procedure procedure) => procedure.Declaration is not null || MayUnwind(procedure);

    public bool TakesHandlers(Procedure procedure) => !(procedure.Declaration is null ? effects.Of(procedure) : procedure.Bound).IsEmpty;

    /// <summary>The procedures that its method reaches by jumps, itself first; none if it is on no loop.</summary>
    public Procedure[] LoopOf(Procedure procedure)
    {
        var cycle = tailCalls.ComponentOf(procedure);
        return cycle.Length is > 1 and <= MostInLoop && cycle.Sum(member => member.Body?.Size) <= LargestLoop ? [procedure, .. cycle.Where(member => member != procedure)]
            : tailCalls.EdgesFrom(procedure).Contains(procedure) ? [procedure]
            : [];
    }

    private void Plan(Procedure[] component, CallGraph calls)
    {
        var callees = component.SelectMany(calls.EdgesFrom).Where(callee => !calls.AreTogether(callee, component[0])).ToList();
        var height = component.Sum(procedure => procedure.Body?.Size ?? 0) + callees.Select(callee => heights[callee]).DefaultIfEmpty().Max();

        // Every cycle through unknown code passes a call of unknown code; for an operation, the clause does the checking.
        var mayRecurse = height > GreatestHeight || component.Any(procedure => Recurses(procedure, calls) || Has(procedure, CallsUnknownCode));
        var unwinds = mayRecurse || callees.Any(MayUnwind) || component.Any(procedure => procedure.IsImported || Has(procedure, op => op is Op.Perform));
        foreach (var procedure in component)
        {
            var isWaitingClause = procedure.IsPlacedClause && Has(procedure, MayUnwind);
            checking.UnionWith(mayRecurse || isWaitingClause ? [procedure] : []);
            unwinding.UnionWith(unwinds ? [procedure] : []);
            heights[procedure] = mayRecurse ? 0 : height;
        }
    }

    private static bool CallsUnknownCode(Op op) => op is Op.Force or Op.Handle or Op.Resume or Op.Call { Target.IsImported: true };

    private static bool Has(Procedure procedure, Func<Op, bool> test) => procedure.Body?.Any(instruction => test(instruction.Op)) ?? false;

    private bool Recurses(Procedure procedure, CallGraph calls)
    {
        var loop = LoopOf(procedure);
        return CallGraph.Edges(procedure, (op, isTail) => op is Op.Closure || (isTail && op is Op.Call call && loop.Contains(call.Target)) ? [] : op.Mentions)
            .Exists(callee => calls.AreTogether(procedure, callee));
    }
}
