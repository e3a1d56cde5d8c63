namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Has a procedure or a branch that always builds its result give the parts instead. The value is built again where it is received,
/// so nothing is allocated if it is only taken apart there.
/// </summary>
internal sealed class Unboxing
{
    private const int MostInGroup = 16;

    private readonly Dictionary<Procedure, (Procedure Worker, Packing Packing)> workers = [];

    /// <summary>Gives the procedures whose code has changed.</summary>
    public static List<Procedure> Run(CallGraph graph)
    {
        var pass = new Unboxing();
        var takenApart = new HashSet<Procedure>(graph.Procedures.SelectMany(procedure => procedure.Body is { } body ? CalleesTakenApart(body) : []));

        // Callers first, as their groups are the larger.
        var made = graph.Procedures.Reverse().Where(procedure => takenApart.Contains(procedure) && !pass.workers.ContainsKey(procedure)).SelectMany(pass.Split).ToList();
        return [.. graph.Procedures.Concat(made).Where(procedure => pass.ReceiveParts(procedure) || pass.workers.ContainsKey(procedure))];
    }

    private static HashSet<Operand> Opened(Block body)
    {
        var opened = new HashSet<Operand>();
        body.Visit((instruction, _) =>
        {
            if (instruction.Op is Op.Item or Op.Field or Op.Branch)
            {
                opened.Add(instruction.Operands[0]);
            }
        });
        return opened;
    }

    /// <summary>Those whose result is taken apart, also after it has left a branch.</summary>
    private static List<Procedure> CalleesTakenApart(Block body)
    {
        var opened = Opened(body);
        return [.. body.AllAssignments().Where(step => opened.Contains(step.Variable)).SelectMany(step => new Block(step.Value).Ends()).SelectMany(TailCallee)];
    }

    private static IEnumerable<Procedure> TailCallee(Block end) => end.Result.Op is Op.Call call ? [call.Target] : [];

    /// <summary>Moves the code of a procedure, and of all that it reaches by tail calls, into workers. A tail call then stays one.</summary>
    private List<Procedure> Split(Procedure root)
    {
        var met = 0;
        var group = new CallGraph([root], member => ++met > MostInGroup ? [] : member.Body?.Ends().SelectMany(TailCallee) ?? []).Procedures.ToList();
        if (met > MostInGroup || group.Exists(member => member.IsImported || member.Body is null)
            || Packing.For(group.SelectMany(member => member.Body?.Ends() ?? []).Select(end => end.Result).Where(end => end.Op is not Op.Call)) is not { } packing)
        {
            return [];
        }

        var own = group.ToDictionary(member => member, member => new Procedure(member.Name, member.Parameters, packing.Packed) { Bound = member.Bound, IsWorker = true });
        foreach (var member in group)
        {
            var worker = own[member];
            worker.Body = member.Body?.MapEnds(end => new Block(end.Op is Op.Call call ? end.With(new Op.Call(own[call.Target]), end.Operands) : packing.Pack(end)));
            if (!workers.ContainsKey(member))
            {
                member.Body = packing.Rebuild(new Instruction(new Op.Call(worker), [.. member.Parameters]));
                workers[member] = (worker, packing);
            }
        }

        return [.. own.Values];
    }

    /// <summary>Rewrites the assignments that can be given parts; false if there are none.</summary>
    private bool ReceiveParts(Procedure procedure)
    {
        if (procedure.Body is not { } body || !body.AllAssignments().Exists(step => step.Value.Op is Op.Branch || (step.Value.Op is Op.Call call && workers.ContainsKey(call.Target))))
        {
            return false;
        }

        var (opened, changed) = (Opened(body), false);
        Block Rewrite(Block block) => new([.. block.Assignments.SelectMany(Receive)], Inside(block.Result));
        Instruction Inside(Instruction step) => step.Arms.Length == 0 ? step : step.WithArms(step.Arms.Select(Rewrite));
        IEnumerable<Assignment> Receive(Assignment step)
        {
            var value = Inside(step.Value);
            var parts = opened.Contains(step.Variable) ? Expand(value) ?? Join(value) : null;
            changed |= parts is not null;
            return parts is null ? [step with { Value = value }] : [.. parts.Assignments, step with { Value = parts.Result }];
        }

        var rewritten = Rewrite(body);
        procedure.Body = changed ? rewritten : body;
        return changed;
    }

    /// <summary>A call, as that of the worker. Leaving this to the simplifier would fail where a cycle is entered at the callee.</summary>
    private Block? Expand(Instruction step) =>
        step.Op is Op.Call call && workers.TryGetValue(call.Target, out var split) ? split.Packing.Rebuild(step.With(new Op.Call(split.Worker), step.Operands)) : null;

    private Block? Join(Instruction step) =>
        step.Op is Op.Branch && new Block(step).MapEnds(end => Expand(end) ?? new Block(end)) is var branch && Packing.For(branch.Ends().Select(end => end.Result)) is { } packing
            ? packing.Rebuild(branch.MapEnds(end => new Block(packing.Pack(end))).Result)
            : null;
}
