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
    private const int MostStepsAfterCall = 6;

    private static readonly Op.Operate Add = new(Operator.Add);
    private static readonly Immediate Zero = Immediate.Of(0);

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
        var additions = body.Ends().Where(end => AdditionIn(end, procedure) is not null).ToList();
        var onlyCounts = additions.TrueForAll(end => AdditionIn(end, procedure) is (var index, Immediate { Number: > 0 and <= LargestStep }) && index == end.Assignments.Length - 1);
        return additions.Count > 0 && (onlyCounts || additions.Count == body.Invocations.Count(call => !call.IsTail && call.Op.Target == procedure)) ? new(procedure, onlyCounts) : null;
    }

    /// <summary>Where the block makes a recursive call and adds the result to a number, if all between the two could go before the call.</summary>
    private static (int Index, Operand Summand)? AdditionIn(Block end, Procedure procedure)
    {
        var index = Array.FindLastIndex(end.Assignments, step => !Guards.Exists(step.Value));
        if (index < 0 || end.Assignments.Length - index > MostStepsAfterCall + 1 || end.Result is not { Op: Op.Operate { Operator: Operator.Add }, Operands: [var left, var right] } || left == right)
        {
            return null;
        }

        var (result, call) = end.Assignments[index];
        return call.Calls(procedure) && (left == result || right == result) && !end.Assignments.Skip(index + 1).Any(step => step.Value.Reads(result))
            ? (index, left == result ? right : left)
            : null;
    }

    private Block Rewrite(Block block)
    {
        var result = block.Result;
        if (AdditionIn(block, original) is var (index, summand))
        {
            return builder.Block(() => Carry(block.From(index), summand)).After(block.Assignments.Take(index));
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

    /// <summary>For a block that starts with the recursive call. Where a guard fails, it runs as it is written.</summary>
    private Instruction Carry(Block written, Operand summand)
    {
        var (addition, (result, call), guards) = (written.Result, written.Assignments[0], new Guards(builder));
        if (onlyCounts)
        {
            return Again(call, builder.Bind(addition.With(Add, total, summand)));
        }

        var waiting = builder.Block(() => Finish(addition)).After([new Assignment(result, Again(call, Zero)), .. written.Assignments.Skip(1)]);
        var otherwise = new Block(Procedure.Lift(original.Name, waiting.Renamed([], []), [], original.Result).Call());
        return From(1);

        Instruction From(int index) => index == written.Assignments.Length
            ? Under(guards.FitsOnTop(total, summand), () => Again(call, builder.Bind(Guards.Passed(addition.With(Add, total, summand)))))
            : Under(guards.For(written.Assignments[index].Value), () =>
            {
                builder.Add(written.Assignments[index].Variable, Guards.Passed(written.Assignments[index].Value));
                return From(index + 1);
            });

        Instruction Under(Operand? test, Func<Instruction> next) => test is null ? next() : Instruction.If(test, builder.Block(next), otherwise);
    }

    private Instruction Again(Instruction call, Operand soFar) => call.With(new Op.Call(loop), [.. call.Operands, soFar]);

    private Instruction Finish(Instruction result) => result.With(Add, builder.Bind(result), total);
}
