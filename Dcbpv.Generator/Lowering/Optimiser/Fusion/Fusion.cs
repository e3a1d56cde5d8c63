using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Runs a loop that builds a list and the one that consumes it as a single loop, with no list between them. That interleaves their steps,
/// so it is done only where the order cannot be told: see <see cref="Risk"/>.
/// </summary>
internal sealed class Fusion
{
    private readonly Risks risks = new();
    private readonly Dictionary<Pairing, Procedure> made = [];
    private readonly CodeAllowance allowance;
    private readonly Lazy<ArrayLoops> arrays;
    private readonly Producers producers;
    private int successes;

    private Fusion(CodeAllowance allowance, Lazy<ArrayLoops> arrays) => (this.allowance, this.arrays, producers) = (allowance, arrays, new Producers(risks));

    /// <summary>Fuses producers with their consumers, and gives the procedures that held them.</summary>
    public static List<Procedure> OfLists(CallGraph graph, CodeAllowance allowance, Lazy<ArrayLoops> arrays)
    {
        var pass = new Fusion(allowance, arrays);
        return pass.Run(graph, step => step.Op is Op.Call { Target.Result.Kind: RepresentationKind.Data } or Op.Operate { Operator: Operator.ArrayToList }, pass.WithConsumer);
    }

    /// <summary>Has producers fill arrays directly. It comes last, when each is the whole of its pipeline.</summary>
    public static List<Procedure> OfArrays(CallGraph graph, CodeAllowance allowance, Lazy<ArrayLoops> arrays)
    {
        var pass = new Fusion(allowance, arrays);
        return pass.Run(graph, step => step.Op is Op.Operate { Operator: Operator.ArrayOfList }, (_, list, call, later) => pass.WithArray(list, call, later));
    }

    private List<Procedure> Run(CallGraph graph, Func<Instruction, bool> isChance, Func<Procedure, Local, Instruction, Block, Block?> fuse)
    {
        var changed = new List<Procedure>();
        foreach (var host in graph.Procedures)
        {
            var before = successes;
            if (host.Body is { } body && body.Any(isChance) && Rewrite(body, (variable, value, later) => fuse(host, variable, value, later)) is var rewritten && successes > before)
            {
                host.Body = rewritten;
                changed.Add(host);
            }
        }

        return changed;
    }

    /// <summary>Offers each assignment with what follows it, in order, so that a pipeline grows by a stage at a time.</summary>
    private static Block Rewrite(Block block, Func<Local, Instruction, Block, Block?> fuse)
    {
        Instruction Inside(Instruction step) => step.Arms.Length == 0 ? step : step.WithArms(step.Arms.Select(arm => Rewrite(arm, fuse)));
        var done = new List<Assignment>();
        for (var i = 0; i < block.Assignments.Length; i++)
        {
            var (variable, value) = block.Assignments[i];
            if (value.Op is Op.Call or Op.Operate { Operator: Operator.ArrayToList } && fuse(variable, value, block.From(i + 1)) is { } fused)
            {
                (block, i) = (fused, -1);
            }
            else
            {
                done.Add(new Assignment(variable, Inside(value)));
            }
        }

        return new Block([.. done], Inside(block.Result));
    }

    private Block? WithConsumer(Procedure host, Local list, Instruction value, Block later)
    {
        var call = value.Op is Op.Call ? value : value.With(new Op.Call(arrays.Value.ItemsFrom), value.Operands[0], Immediate.Of(0));
        if (call.Op is not Op.Call { Target: { Result.Kind: RepresentationKind.Data } producer } || risks.Of(producer) == Risk.Any)
        {
            return null;
        }

        // A call that its consumer only returns in the end, as `append` does its second list, moves there. That can make the host a producer.
        var isRecursive = risks.AreTogether(producer, host);
        return producers.BodyOf(producer) is null && !isRecursive ? null : Attempt(later, list, call, mustSaveCells: !isRecursive);
    }

    private Block? WithArray(Local list, Instruction call, Block later)
    {
        bool Converts(Instruction step) => step is { Op: Op.Operate { Operator: Operator.ArrayOfList }, Operands: [var only] } && only == list;
        if (call.Op is not Op.Call { Target: var producer } || !later.Any(Converts) || producers.BodyOf(producer) is null)
        {
            return null;
        }

        Operand[] bounds = producers.BoundsOf(producer) is var (from, to) ? [call.Operands[from], call.Operands[to]] : [Immediate.Of(0), Immediate.Of(0)];
        var (cells, low, high) = (list.Fresh(), new Local("from", Representation.Number), new Local("to", Representation.Number));
        var builder = new BlockBuilder();
        var start = new Procedure(arrays.Value.Gather.Name, [cells, low, high], Representation.Tuple)
        {
            Bound = EffectSet.None,
            Body = builder.Block(() => new Instruction(new Op.Call(arrays.Value.Gather), cells, builder.Bind(new Op.Gather(GatherStep.Begin), low, high), Immediate.Of(0))),
        };
        return Attempt(later.Map(step => Converts(step) ? step.With(new Op.Call(start), [list, .. bounds]) : step), list, call, mustSaveCells: true);
    }

    private Block? Attempt(Block later, Local list, Instruction call, bool mustSaveCells)
    {
        var loop = new FusedLoop(risks, producers, made);
        var fused = loop.Merge(later, list, call);
        if (!loop.Holds || (mustSaveCells && !loop.SavesCells) || !allowance.TrySpend(loop.Size + 1))
        {
            return null;
        }

        foreach (var pair in loop.Made)
        {
            made[pair.Key] = pair.Value;
        }

        successes++;
        return fused;
    }
}
