namespace Dcbpv.Generator.Lowering;

/// <summary>Moves an allocation into the one arm that needs it, so that the other arms do not pay for it.</summary>
internal static class Sinking
{
    public static void Run(CallGraph graph)
    {
        foreach (var procedure in graph.Procedures)
        {
            procedure.Body = procedure.Body is { } body && body.Any(Allocates) ? Sink(body) : procedure.Body;
        }
    }

    private static bool Allocates(Instruction instruction) => instruction is { Op: Op.Tuple or Op.Construct or Op.Closure, Operands.Length: > 0 };

    private static Block Sink(Block block)
    {
        if (block.Result is not { Op: Op.Branch } branch)
        {
            return block;
        }

        var (arms, kept) = (branch.Arms.ToArray(), new Stack<Assignment>());
        foreach (var assignment in Enumerable.Reverse(block.Assignments))
        {
            var variable = assignment.Variable;
            if (Allocates(assignment.Value) && branch.Operands[0] != variable && !kept.Any(later => later.Value.Reads(variable))
                && Array.FindAll(arms, arm => arm.Any(instruction => instruction.Operands.Contains(variable))) is [var only])
            {
                arms[Array.IndexOf(arms, only)] = only.After([assignment]);
            }
            else
            {
                kept.Push(assignment);
            }
        }

        return new Block([.. kept], branch.WithArms(arms.Select(Sink)));
    }
}
