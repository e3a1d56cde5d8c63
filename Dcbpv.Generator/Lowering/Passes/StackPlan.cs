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
        var calls = new CallGraph(mentions.Procedures, CalledByMethodOf);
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

    /// <summary>Every cycle through unknown code passes one of these, or an operation, whose clause does the checking.</summary>
    private static bool CallsUnknownCode(Op op) => op is Op.Force or Op.Handle or Op.Resume or Op.Call { Target.IsImported: true };

    private Procedure[] CodeInMethodOf(Procedure procedure) => LoopOf(procedure) is { Length: > 0 } loop ? loop : [procedure];

    private bool MethodHas(Procedure procedure, Func<Op, bool> test) =>
        CodeInMethodOf(procedure).Any(member => member.Body?.Any(instruction => test(instruction.Op)) ?? false);

    private IEnumerable<Procedure> CalledByMethodOf(Procedure procedure)
    {
        var loop = LoopOf(procedure);
        return CodeInMethodOf(procedure).SelectMany(member =>
            CallGraph.Edges(member, (op, isTail) => op is Op.Closure || (isTail && op is Op.Call call && loop.Contains(call.Target)) ? [] : op.Mentions));
    }

    private void Plan(Procedure[] component, CallGraph calls)
    {
        var callees = component.SelectMany(calls.EdgesFrom).Where(callee => !calls.AreTogether(callee, component[0])).ToList();
        var height = component.SelectMany(CodeInMethodOf).Sum(code => code.Body?.Size ?? 0) + callees.Select(callee => heights[callee]).DefaultIfEmpty().Max();
        checking.UnionWith(component.Where(procedure => height > GreatestHeight || calls.IsLoopHead(procedure) || MethodHas(procedure, CallsUnknownCode)));
        if (callees.Any(MayUnwind) || component.Any(procedure => ChecksDepth(procedure) || procedure.IsImported || MethodHas(procedure, op => op is Op.Perform)))
        {
            unwinding.UnionWith(component);
            checking.UnionWith(component.Where(procedure => procedure.IsPlacedClause));
        }

        Array.ForEach(component, procedure => heights[procedure] = ChecksDepth(procedure) ? 0 : height);
    }
}
