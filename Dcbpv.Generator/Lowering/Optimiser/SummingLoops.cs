using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Turns recursion under an addition, as in <c>x + sum(rest)</c>, into a loop that carries the total. In a search, nothing then waits
/// behind a choice. Numbers that are not negative overflow in one order just if they do in the other; any other still waits on the stack.
/// </summary>
internal sealed class SummingLoops
{
    /// <summary>No run is long enough for constants up to this to add up to an overflow.</summary>
    private const int LargestStep = 1_000;

    private static readonly Op.Operate Add = new(Operator.Add);
    private static readonly Immediate Zero = Immediate.Of(0);
    private static readonly Immediate Largest = Immediate.Of(long.MaxValue);

    private readonly Procedure original;
    private readonly Procedure loop;
    private readonly bool onlyCounts;
    private readonly Local total = new("total", Representation.Number);
    private readonly BlockBuilder builder = new();

    private SummingLoops(Procedure original, bool onlyCounts)
    {
        (this.original, this.onlyCounts) = (original, onlyCounts);
        loop = new Procedure(original.Name, [.. original.Parameters, total], original.Result) { Bound = original.Bound, Generation = original.Generation, Recursion = original.Recursion };
    }

    /// <summary>Gives the procedures whose code has changed.</summary>
    public static List<Procedure> Run(CallGraph graph)
    {
        var changed = new List<Procedure>();
        foreach (var procedure in graph.Procedures.Where(procedure => procedure.Result == Representation.Number && graph.IsOnCycle(procedure)))
        {
            if (procedure.Body is { } body && For(procedure, body) is { } pass)
            {
                pass.loop.Body = pass.Rewrite(body);
                procedure.Body = new Block(new Instruction(new Op.Call(pass.loop), [.. procedure.Parameters, Zero]));
                changed.Add(procedure);
            }
        }

        return changed;
    }

    /// <summary>Recursion over a tree keeps its depth, so for that only counting is cheap enough.</summary>
    private static SummingLoops? For(Procedure procedure, Block body)
    {
        var summands = body.Ends().Select(end => AdditionIn(end, procedure)?.Summand).OfType<Operand>().ToList();
        var onlyCounts = summands.TrueForAll(summand => summand is Immediate { Number: > 0 and <= LargestStep });
        return summands.Count > 0 && (onlyCounts || summands.Count == body.Invocations.Count(call => !call.IsTail && call.Op.Target == procedure)) ? new(procedure, onlyCounts) : null;
    }

    /// <summary>The recursive call whose result the block adds to a number, where all that follows the call could as well go before it.</summary>
    private static (Assignment Call, Operand Summand)? AdditionIn(Block end, Procedure procedure)
    {
        var index = Array.FindLastIndex(end.Assignments, step => !step.Value.Op.IsInert);
        if (index < 0 || end.Result is not { Op: Op.Operate { Operator: Operator.Add }, Operands: [var left, var right] } || left == right)
        {
            return null;
        }

        var call = end.Assignments[index];
        return call.Value.Calls(procedure) && (left == call.Variable || right == call.Variable) && !end.Assignments.Skip(index + 1).Any(step => step.Value.Reads(call.Variable))
            ? (call, left == call.Variable ? right : left)
            : null;
    }

    private Block Rewrite(Block block)
    {
        var result = block.Result;
        if (AdditionIn(block, original) is var (call, summand))
        {
            return builder.Block(() => Carry(summand, call.Value, result)).After(block.Assignments.Where(step => step != call));
        }

        return builder.Block(() => result.Op switch
        {
            Op.Unreachable => result,
            Op.Branch => result.WithArms(result.Arms.Select(Rewrite)),
            Op.Copy when result.Operands[0] is Immediate { Number: 0 } => result.With(result.Op, total),
            _ when result.Calls(original) => Again(result, total),
            Op.Operate or { IsInert: true } => Finish(result),

            // With nothing to add, a tail call has to stay one.
            _ => Instruction.If(builder.Bind(new Op.Operate(Operator.Equal), total, Zero), new Block(result), builder.Block(() => Finish(result))),
        }).After(block.Assignments);
    }

    private Instruction Carry(Operand summand, Instruction call, Instruction addition)
    {
        if (onlyCounts)
        {
            return Again(call, builder.Bind(addition.With(Add, total, summand)));
        }

        // One test, that neither the summand nor the room that it leaves is negative.
        Operand Compute(Operator @operator, Operand left, Operand right) => builder.Bind(addition.With(new Op.Operate(@operator) { IsInRange = true }, left, right));
        var room = Compute(Operator.Subtract, Compute(Operator.Subtract, Largest, total), Compute(Operator.BitAnd, summand, Largest));
        return Instruction.If(
            Compute(Operator.GreaterOrEqual, Compute(Operator.BitOr, summand, room), Zero),
            builder.Block(() => Again(call, Compute(Operator.Add, total, summand))),
            builder.Block(() => Finish(addition.With(Add, summand, builder.Bind(Again(call, Zero))))));
    }

    private Instruction Again(Instruction call, Operand soFar) => call.With(new Op.Call(loop), [.. call.Operands, soFar]);

    private Instruction Finish(Instruction result) => result.With(Add, builder.Bind(result), total);
}
