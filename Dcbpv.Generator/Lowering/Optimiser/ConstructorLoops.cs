namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Turns recursion under a constructor, as in <c>Cons(x, append(rest, ys))</c>, into a loop that makes each cell first and fills in its
/// last field afterwards. Only code that performs nothing qualifies, since a resumption could fill one cell twice. The simplifier
/// takes fields to be constant, so this comes after it.
/// </summary>
internal sealed class ConstructorLoops
{
    private readonly Procedure original;
    private readonly Procedure loop;
    private readonly Op.Field hole;
    private readonly Local first;
    private readonly Local last;
    private readonly BlockBuilder builder = new();

    private ConstructorLoops(Procedure original, Op.Field hole)
    {
        (this.original, this.hole) = (original, hole);
        (first, last) = (new Local("first", original.Result), new Local("last", new Representation(RepresentationKind.Data, hole.Constructor.Data)));
        loop = new Procedure(original.Name, [.. original.Parameters, first, last], original.Result) { Bound = EffectSet.None };
    }

    public static void Run(IEnumerable<Procedure> entries, Layouts layouts)
    {
        var graph = CallGraph.OfMentions(entries);
        var effects = new EffectAnalysis(graph);
        foreach (var procedure in graph.Procedures.Where(procedure => graph.IsOnCycle(procedure) && effects.Of(procedure).IsEmpty))
        {
            if (procedure.Body is { } body && body.Ends().FirstOrDefault(end => HolePosition(end, procedure) >= 0) is { Result.Op: Op.Construct construct } site)
            {
                var position = HolePosition(site, procedure);
                var pass = new ConstructorLoops(procedure, new Op.Field(construct.Constructor, position, layouts.FieldsOf(construct.Constructor)[position]));
                pass.loop.Body = pass.Rewrite(body);
                procedure.Body = new Block(new Instruction(new Op.Call(pass.loop), [.. procedure.Parameters, Immediate.StandIn, Immediate.StandIn]));
            }
        }
    }

    /// <summary>The one field of the result that the block's last assignment, a recursive call, gives; otherwise -1.</summary>
    private static int HolePosition(Block end, Procedure procedure) =>
        end is { Assignments: [.., { Value.Op: Op.Call call, Variable: var result }], Result: { Op: Op.Construct, Operands: var fields } }
        && call.Target == procedure && fields.Count(field => field == result) == 1
            ? Array.IndexOf(fields, result)
            : -1;

    private Block Rewrite(Block block)
    {
        var result = block.Result;
        if (result.Op is Op.Construct construct && construct.Constructor == hole.Constructor && HolePosition(block, original) == hole.Position)
        {
            return builder.Block(() =>
            {
                var cell = builder.Bind(result.With(construct, [.. result.Operands.Select((field, i) => i == hole.Position ? Immediate.StandIn : field)]), "cell");
                var call = block.Assignments[^1].Value;
                return call.With(new Op.Call(loop), [.. call.Operands, builder.Bind(new Op.Fill(hole, original.Result), first, last, cell), cell]);
            }).After(block.Assignments.Take(block.Assignments.Length - 1));
        }

        return builder.Block(() => result.Op switch
        {
            Op.Unreachable => result,
            Op.Branch => result.WithArms(result.Arms.Select(Rewrite)),
            Op.Call call when call.Target == original => result.With(new Op.Call(loop), [.. result.Operands, first, last]),
            _ => result.With(new Op.Fill(hole, original.Result), first, last, builder.Bind(result)),
        }).After(block.Assignments);
    }
}
