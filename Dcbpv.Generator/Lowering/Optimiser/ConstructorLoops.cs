namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Turns recursion under a constructor, as in <c>Cons(x, append(rest, ys))</c>, into a loop that makes each cell first and fills in its
/// last field afterwards. Only code that performs nothing qualifies, since a resumption could fill one cell twice. The simplifier
/// takes fields to be constant, so this comes after it.
/// </summary>
/// <param name="hole">The field that is filled in afterwards.</param>
/// <param name="isMember">Whether a procedure may be part of the loop.</param>
internal sealed class ConstructorLoops(Op.Field hole, Func<Procedure, bool> isMember)
{
    private readonly Copies<Procedure> loops = new();
    private readonly BlockBuilder builder = new();

    public static void Run(CallGraph graph, Layouts layouts)
    {
        var effects = new EffectAnalysis(graph);
        var done = new HashSet<Procedure>();
        foreach (var procedure in graph.Procedures.Where(graph.IsOnCycle))
        {
            bool IsMember(Procedure other) => other.Result == procedure.Result && graph.AreTogether(procedure, other) && effects.Of(other).IsEmpty && !done.Contains(other);
            if (IsMember(procedure) && procedure.Body?.Ends().FirstOrDefault(end => HolePosition(end, IsMember) >= 0) is { Result.Op: Op.Construct construct } site)
            {
                var position = HolePosition(site, IsMember);
                done.UnionWith(new ConstructorLoops(new Op.Field(construct.Constructor, position, layouts.FieldsOf(construct.Constructor)[position]), IsMember).Convert(procedure));
            }
        }
    }

    /// <summary>The one field of the result that the block's last assignment, a recursive call, gives; otherwise -1.</summary>
    private static int HolePosition(Block end, Func<Procedure, bool> isMember) =>
        end is { Assignments: [.., { Value.Op: Op.Call call, Variable: var result }], Result: { Op: Op.Construct, Operands: var fields } }
        && isMember(call.Target) && fields.Count(field => field == result) == 1
            ? Array.IndexOf(fields, result)
            : -1;

    /// <summary>Gives the procedures whose code has moved into the loop.</summary>
    private List<Procedure> Convert(Procedure start)
    {
        LoopOf(start);
        loops.Write((original, loop) =>
        {
            var body = original.Body;
            original.Body = new Block(new Instruction(new Op.Call(loop), [.. original.Parameters, Immediate.StandIn, Immediate.StandIn]));
            return body is null ? null : Rewrite(body, loop.Parameters[^2], loop.Parameters[^1]);
        });
        return [.. loops.Keys];
    }

    /// <summary>The copy that takes the first cell and the last as well.</summary>
    private Procedure LoopOf(Procedure original) => loops.Of(original, () =>
    {
        Local[] chain = [new("first", original.Result), new("last", new Representation(RepresentationKind.Data, hole.Constructor.Data))];
        return new Procedure(original.Name, [.. original.Parameters, .. chain], original.Result) { Bound = EffectSet.None };
    });

    private Block Rewrite(Block block, Local first, Local last)
    {
        var (result, fill) = (block.Result, new Op.Fill(hole, first.Representation));
        if (result.Op is Op.Construct construct && construct.Constructor == hole.Constructor && HolePosition(block, isMember) == hole.Position)
        {
            return builder.Block(() =>
            {
                var cell = builder.Bind(result.With(construct, [.. result.Operands.Select((field, i) => i == hole.Position ? Immediate.StandIn : field)]), "cell");
                return GoOn(block.Assignments[^1].Value, builder.Bind(fill, first, last, cell), cell);
            }).After(block.Assignments.Take(block.Assignments.Length - 1));
        }

        return builder.Block(() => result.Op switch
        {
            Op.Unreachable => result,
            Op.Branch => result.WithArms(result.Arms.Select(arm => Rewrite(arm, first, last))),
            Op.Call call when isMember(call.Target) => GoOn(result, first, last),

            // With no cell to fill, a tail call has to stay one.
            Op.Call or Op.Force => Instruction.If(builder.Bind(new Op.IsStandIn(), last), new Block(result), builder.Block(Finish)),
            _ => Finish(),
        }).After(block.Assignments);

        Instruction Finish() => result.With(fill, first, last, builder.Bind(result));
    }

    private Instruction GoOn(Instruction call, Operand first, Operand last) => call.With(new Op.Call(LoopOf(((Op.Call)call.Op).Target)), [.. call.Operands, first, last]);
}
