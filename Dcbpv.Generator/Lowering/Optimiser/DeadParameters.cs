namespace Dcbpv.Generator.Lowering;

/// <summary>Removes the parameters that are only ever passed on to parameters like them, from procedures that only this module calls.</summary>
internal sealed class DeadParameters
{
    private readonly HashSet<(Procedure, int)> live = [];
    private readonly Dictionary<(Procedure, int), List<(Procedure, int)>> sources = [];
    private readonly Stack<(Procedure, int)> pending = new();

    /// <summary>Gives the procedures whose code has changed.</summary>
    public static List<Procedure> Remove(CallGraph graph)
    {
        var pass = new DeadParameters();
        foreach (var procedure in graph.Procedures)
        {
            pass.KeepFrom(procedure, procedure.Declaration is null ? procedure.Parameters.Length : 0);
            procedure.Body?.Visit((instruction, _) => pass.Note(procedure, instruction));
        }

        pass.Propagate();
        var narrowed = new HashSet<Procedure>(graph.Procedures.Where(procedure => procedure.Parameters.Where((_, i) => !pass.live.Contains((procedure, i))).Any()));
        var callers = graph.Procedures.Where(procedure => graph.EdgesFrom(procedure).Any(narrowed.Contains)).ToList();
        callers.ForEach(caller => caller.Body = caller.Body?.Map(pass.Narrow));
        foreach (var procedure in narrowed)
        {
            procedure.Parameters = [.. procedure.Parameters.Where((_, i) => pass.live.Contains((procedure, i)))];
        }

        return callers;
    }

    private void Note(Procedure caller, Instruction instruction)
    {
        var invoke = instruction.Op as Op.Invoke;
        for (var i = 0; i < instruction.Operands.Length; i++)
        {
            var source = Array.IndexOf(caller.Parameters, instruction.Operands[i]);
            if (source >= 0 && (invoke is null || i < invoke.Leading))
            {
                Keep((caller, source));
            }
            else if (source >= 0 && invoke is not null)
            {
                var parameter = (invoke.Target, i - invoke.Leading);
                (sources.TryGetValue(parameter, out var known) ? known : sources[parameter] = []).Add((caller, source));
            }
        }

        // What a thunk pops, and what a handler passes to its parts, is fixed from outside.
        if (invoke is not null)
        {
            KeepFrom(invoke.Target, instruction.Operands.Length - invoke.Leading);
            invoke.Mentions.Skip(1).ToList().ForEach(part => KeepFrom(part, 0));
        }
    }

    private void KeepFrom(Procedure procedure, int first)
    {
        for (var i = first; i < procedure.Parameters.Length; i++)
        {
            Keep((procedure, i));
        }
    }

    private void Keep((Procedure, int) parameter)
    {
        if (live.Add(parameter))
        {
            pending.Push(parameter);
        }
    }

    private void Propagate()
    {
        while (pending.Count > 0)
        {
            (sources.TryGetValue(pending.Pop(), out var passed) ? passed : []).ForEach(Keep);
        }
    }

    private Instruction Narrow(Instruction instruction) => instruction.Op is Op.Invoke invoke
        ? instruction.With(invoke, [.. instruction.Operands.Where((_, i) => i < invoke.Leading || live.Contains((invoke.Target, i - invoke.Leading)))])
        : instruction;
}
