using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Turns recursion under <c>+ 1</c>, as in <c>length(rest) + 1</c>, into a loop that counts. Only small positive constants qualify:
/// their sum overflows in one order just if it does in the other, which is not so of other numbers.
/// </summary>
internal sealed class CountingLoops
{
    private const int LargestStep = 1_000;

    private readonly Procedure original;
    private readonly Procedure loop;
    private readonly Local count = new("count", Representation.Number);
    private readonly BlockBuilder builder = new();

    private CountingLoops(Procedure original)
    {
        this.original = original;
        loop = new Procedure(original.Name, [.. original.Parameters, count], original.Result) { Bound = original.Bound };
    }

    public static void Run(CallGraph graph)
    {
        foreach (var procedure in graph.Procedures.Where(procedure => procedure is { IsPlacedClause: false, Result.Kind: RepresentationKind.Number } && graph.IsOnCycle(procedure)))
        {
            // Any other tail call would stop being one.
            if (procedure.Body is { } body && body.Ends().Any(end => StepOf(end, procedure) is not null)
                && body.Ends().All(end => end.Result.Op.IsInert || end.Result.Op is Op.Operate or Op.Unreachable || end.Result.Calls(procedure)))
            {
                var pass = new CountingLoops(procedure);
                pass.loop.Body = pass.Rewrite(body);
                procedure.Body = new Block(new Instruction(new Op.Call(pass.loop), [.. procedure.Parameters, Immediate.Of(0)]));
            }
        }
    }

    /// <summary>The constant that the block adds to its last assignment, a recursive call.</summary>
    private static Immediate? StepOf(Block end, Procedure procedure) =>
        end is { Assignments: [.., var last], Result: { Op: Op.Operate { Operator: Operator.Add }, Operands: var summands } } && last.Value.Calls(procedure) && summands.Contains(last.Variable)
            ? summands.OfType<Immediate>().FirstOrDefault(step => step.Number is > 0 and <= LargestStep)
            : null;

    private Block Rewrite(Block block)
    {
        var (result, add) = (block.Result, new Op.Operate(Operator.Add));
        if (StepOf(block, original) is { } step)
        {
            var call = block.Assignments[^1].Value;
            return builder.Block(() => call.With(new Op.Call(loop), [.. call.Operands, builder.Bind(result.With(add, count, step))])).After(block.Assignments.Take(block.Assignments.Length - 1));
        }

        return builder.Block(() => result.Op switch
        {
            Op.Unreachable => result,
            Op.Branch => result.WithArms(result.Arms.Select(Rewrite)),
            Op.Copy when result.Operands[0] is Immediate { Number: 0 } => result.With(result.Op, count),
            Op.Call => result.With(new Op.Call(loop), [.. result.Operands, count]),
            _ => result.With(add, builder.Bind(result), count),
        }).After(block.Assignments);
    }
}
