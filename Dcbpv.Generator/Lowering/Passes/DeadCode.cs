using System.Runtime.CompilerServices;

namespace Dcbpv.Generator.Lowering;

/// <summary>Drops the assignments that nothing reads and that can neither fail, perform nor diverge.</summary>
internal static class DeadCode
{
    public static Block Remove(Block block) => Remove(block, []);

    private static Block Remove(Block block, HashSet<Operand> read)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var result = Keep(block.Result, read);
        var kept = new Stack<Assignment>();
        for (var i = block.Assignments.Length - 1; i >= 0; i--)
        {
            var (variable, value) = block.Assignments[i];
            if (read.Contains(variable) || value.Any(part => !part.Op.IsInert && part.Op is not Op.Branch))
            {
                kept.Push(new Assignment(variable, Keep(value, read)));
            }
        }

        return result.Op is Op.Copy && kept.Count > 0 && kept.Last().Variable == result.Operands[0]
            ? new Block([.. kept.Take(kept.Count - 1)], kept.Last().Value)
            : new Block([.. kept], result);
    }

    private static Instruction Keep(Instruction instruction, HashSet<Operand> read)
    {
        read.UnionWith(instruction.Operands);
        return instruction.Arms.Length == 0 ? instruction : instruction.WithArms(instruction.Arms.Select(arm => Remove(arm, read)));
    }
}
