namespace Dcbpv.Generator.Lowering;

/// <summary>What running some code may do besides giving its result. A later member takes in the earlier.</summary>
internal enum Risk
{
    None,

    /// <summary>One overflow is as good as another, so two pieces of code that risk no more may swap places.</summary>
    Overflow,

    /// <summary>It may perform an operation, run code that is not known, or never end.</summary>
    Any,
}

/// <summary>Finds the <see cref="Risk"/> of procedures as they are asked about.</summary>
internal sealed class Risks
{
    private readonly Dictionary<Procedure, Finding> known = [];

    public Risk Of(Procedure procedure) => Survey(procedure).Risk;

    public Risk Of(Instruction instruction)
    {
        var worst = Risk.None;
        instruction.Visit((part, _) => worst = Worse(worst, part.Op is Op.Call call ? Of(call.Target) : Of(part.Op)));
        return worst;
    }

    /// <summary>Whether its own recursion, if it has any, is known to end.</summary>
    public bool Ends(Procedure procedure) => Survey(procedure).Ends;

    /// <summary>Whether each may call the other.</summary>
    public bool AreTogether(Procedure a, Procedure b) => Array.IndexOf(Survey(a).Component, b) >= 0;

    private static Risk Worse(Risk a, Risk b) => a > b ? a : b;

    private static Risk Of(Op op) => op switch
    {
        { IsInert: true } or Op.Branch or Op.Unreachable or Op.IsKept or Op.Keep or Op.Gather => Risk.None,
        Op.Operate or Op.Overflow => Risk.Overflow,
        _ => Risk.Any,
    };

    private Finding Survey(Procedure root)
    {
        if (known.TryGetValue(root, out var found))
        {
            return found;
        }

        var calls = new CallGraph([root], procedure => CallGraph.Edges(procedure, (op, _) => op is Op.Call call && !known.ContainsKey(call.Target) ? [call.Target] : []));
        foreach (var component in calls.Components)
        {
            var ends = !calls.IsOnCycle(component[0]) || component.Max(member => member.Recursion) == Recursion.Ends || (component is [var only] && Progress.IsMadeBy(only));
            var worst = ends && component.All(member => member.Body is not null) ? Risk.None : Risk.Any;
            Array.ForEach(component, member => known[member] = new(Risk.None, component, ends));
            Array.ForEach(component, member => member.Body?.Visit((part, _) => worst = Worse(worst, part.Op is Op.Call call ? known[call.Target].Risk : Of(part.Op))));
            Array.ForEach(component, member => known[member] = new(worst, component, ends));
        }

        return known[root];
    }

    private sealed record Finding(Risk Risk, Procedure[] Component, bool Ends);
}
