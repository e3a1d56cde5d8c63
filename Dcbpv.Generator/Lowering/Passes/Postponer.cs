namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Builds each value that takes no variable of its block just before its first use. A long literal computes all its items and only then
/// links them, last first; afterwards it has one item live at a time, and nothing to spill.
/// </summary>
internal static class Postponer
{
    public static Block Postpone(Block block)
    {
        var waiting = new Dictionary<Operand, Assignment>();
        var (fixedInPlace, ordered) = (new HashSet<Operand>(), new List<Assignment>());
        foreach (var assignment in block.Assignments)
        {
            if (assignment.Value.Op.IsInert && !Array.Exists(assignment.Value.Operands, fixedInPlace.Contains))
            {
                waiting[assignment.Variable] = assignment;
                continue;
            }

            Supply(assignment.Value, waiting, ordered);
            ordered.Add(assignment);
            fixedInPlace.Add(assignment.Variable);
        }

        Supply(block.Result, waiting, ordered);
        return new Block([.. ordered], block.Result);
    }

    /// <summary>Places what an instruction reads, last operand first: a list's tail. A list may be too long to recurse on.</summary>
    private static void Supply(Instruction reader, Dictionary<Operand, Assignment> waiting, List<Assignment> ordered)
    {
        var pending = new Stack<(Assignment Step, bool IsReady)>();
        void Need(Instruction instruction)
        {
            foreach (var operand in instruction.Operands)
            {
                if (waiting.TryGetValue(operand, out var step))
                {
                    pending.Push((step, false));
                }
            }
        }

        reader.Visit((instruction, _) => Need(instruction));
        while (pending.Count > 0)
        {
            var (step, isReady) = pending.Pop();
            if (isReady)
            {
                ordered.Add(step);
            }
            else if (waiting.Remove(step.Variable))
            {
                pending.Push((step, true));
                Need(step.Value);
            }
        }
    }
}
