using System.Runtime.CompilerServices;

namespace Dcbpv.Generator.Lowering;

/// <summary>
/// The resumable copy of a procedure: for each call that may come back unwinding, the rest of the procedure as a procedure of its own.
/// Each such part runs only up to the next such call and then proceeds to its part, so the copy is no larger than the original.
/// </summary>
internal sealed class ResumptionPoints
{
    private readonly Dictionary<Instruction, Lifted> parts = [];
    private readonly Procedure procedure;
    private readonly StackPlan plan;

    public ResumptionPoints(Procedure procedure, StackPlan plan)
    {
        (this.procedure, this.plan) = (procedure, plan);
        if (procedure.Body is { } body && plan.MayUnwind(procedure))
        {
            Cut(body, null);
        }
    }

    /// <summary>The part that takes the result of a call as its last parameter; null if nothing is left to do.</summary>
    public Lifted? After(Instruction call) => parts.TryGetValue(call, out var part) ? part : null;

    /// <summary>The start of a block whose result goes to <paramref name="next"/>, or is the procedure's.</summary>
    private Block Cut(Block block, Lifted? next)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var (rest, earlier) = (Cut(block.Result, next), new Stack<Assignment>());
        for (var i = block.Assignments.Length - 1; i >= 0; i--)
        {
            var (variable, value) = block.Assignments[i];
            if (!MayUnwind(value))
            {
                earlier.Push(block.Assignments[i]);
                continue;
            }

            rest = rest.After(earlier);
            earlier.Clear();
            rest = rest is { Assignments: [], Result.Op: Op.Unreachable } && value.Op is Op.Perform
                ? new Block([block.Assignments[i]], rest.Result)
                : Cut(value, Procedure.Lift(procedure.Name, rest, [variable], procedure.Result));
        }

        return rest.After(earlier);
    }

    private Block Cut(Instruction step, Lifted? next)
    {
        if (step.Op is Op.Branch && MayUnwind(step))
        {
            return new Block(step.WithArms(step.Arms.Select(arm => Cut(arm, next))));
        }

        if (next is null || step.Op is Op.Unreachable)
        {
            return new Block(step);
        }

        parts[step] = next;
        var result = next.Procedure.Parameters[^1];
        return new Block([new Assignment(result, step)], new Instruction(new Op.Proceed(next.Procedure), [.. next.Captures, result]));
    }

    private bool MayUnwind(Instruction step) => step.Any(part => plan.MayUnwind(part.Op));
}
