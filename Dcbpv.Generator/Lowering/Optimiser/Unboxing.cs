namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Has a procedure that always builds its result return the parts instead, and leaves a wrapper to build it. Where the wrapper is
/// inlined and the result taken apart, nothing is allocated. It serves tuples, and data such as <c>Option</c> that does not hold itself.
/// </summary>
internal sealed class Unboxing(Op builds, Op.Construct? absent, Representation[] parts)
{
    private const int MostParts = 4;

    private readonly BlockBuilder builder = new();

    /// <summary>If the result may be the constructor without fields, a last part says whether it is not.</summary>
    private readonly Representation packed = Representation.Packed(absent is null ? parts : [.. parts, Representation.Bool]);

    /// <summary>Gives the procedures whose code has changed.</summary>
    public static List<Procedure> Run(CallGraph graph)
    {
        var takenApart = new HashSet<Procedure>(graph.Procedures.SelectMany(procedure => procedure.Body is { } body ? CalleesTakenApart(body) : []));
        var changed = new List<Procedure>();
        foreach (var procedure in graph.Procedures.Where(procedure => takenApart.Contains(procedure) && !procedure.IsImported))
        {
            // Another tail call would stop being one.
            if (procedure.Body is { } body && For(body.Ends().Select(end => end.Result).Where(end => !end.Calls(procedure))) is { } pass)
            {
                var worker = new Procedure(procedure.Name, procedure.Parameters, pass.packed) { Bound = procedure.Bound };

                // The worker has a wrapper of its own, so that the cycle is entered at the worker and both wrappers can be inlined.
                var wrapper = new Procedure(procedure.Name, procedure.Parameters, procedure.Result);
                worker.Body = body.MapEnds(end => end.Calls(procedure) ? new Block(end.With(new Op.Call(worker), end.Operands)) : pass.Pack(end));
                worker.Body = worker.Body.Map(step => step.Calls(procedure) ? step.With(new Op.Call(wrapper), step.Operands) : step);
                wrapper.Body = procedure.Body = pass.builder.Block(() => pass.Rebuild(new Instruction(new Op.Call(worker), [.. procedure.Parameters])));
                changed.Add(procedure);
            }
        }

        return changed;
    }

    private static List<Procedure> CalleesTakenApart(Block body)
    {
        var opened = new HashSet<Operand>();
        body.Visit((instruction, _) =>
        {
            if (instruction.Op is Op.Item or Op.Field or Op.Branch)
            {
                opened.Add(instruction.Operands[0]);
            }
        });
        return [.. body.AllAssignments().Where(step => step.Value.Op is Op.Call && opened.Contains(step.Variable)).SelectMany(step => step.Value.Op.Mentions)];
    }

    private static Unboxing? For(IEnumerable<Instruction> results)
    {
        var built = results.Where(result => result.Op is not Op.Unreachable).ToLookup(result => result.Operands.Length > 0);
        if (built[true].FirstOrDefault() is not { Op: Op.Tuple or Op.Construct, Operands.Length: <= MostParts } first
            || built[true].Any(other => other.Op != first.Op || other.Operands.Length != first.Operands.Length)
            || built[false].Select(other => other.Op).Distinct().ToList() is not { Count: <= 1 } empty || empty is [not Op.Construct]
            || first.Operands.Length + empty.Count < 2 || first.Operands.Any(part => part.Representation == first.Yields))
        {
            return null;
        }

        Representation Part(int index) => built[true].Select(result => result.Operands[index].Representation).Distinct().ToList() is [var only] ? only : Representation.Uniform;
        return new Unboxing(first.Op, empty.FirstOrDefault() as Op.Construct, [.. first.Operands.Select((_, i) => Part(i))]);
    }

    private Block Pack(Instruction result)
    {
        IEnumerable<Operand> items = result.Operands.Length > 0 ? result.Operands : parts.Select(_ => Immediate.StandIn);
        return new Block(result.Op is Op.Unreachable ? result : result.With(new Op.Pack(packed), [.. absent is null ? items : items.Append(Immediate.Of(result.Operands.Length > 0))]));
    }

    private Instruction Rebuild(Instruction call)
    {
        var result = builder.Bind(call);
        Instruction Present() => new(builds, [.. parts.Select((_, i) => builder.Bind(new Op.Unpack(packed, i), result))]);
        return absent is null ? Present() : Instruction.If(builder.Bind(new Op.Unpack(packed, parts.Length), result), builder.Block(Present), new Block(new Instruction(absent)));
    }
}
