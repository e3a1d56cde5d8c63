using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit;

/// <summary>
/// Finds the temporaries that can be written where they are read, so that <c>a * b + c</c> stays one C# expression.
/// Nothing moves past a call, so an overflow keeps its place among the effects.
/// </summary>
internal sealed class Folding
{
    private const int LargestExpression = 24;

    private readonly Dictionary<Local, int> reads;
    private readonly Dictionary<Local, Instruction> folded = [];
    private readonly Dictionary<Instruction, int> sizes = [];

    public Folding(Block body)
    {
        reads = body.CountReads();
        Fold(body);
    }

    public bool IsRead(Local variable) => reads.ContainsKey(variable);

    /// <summary>Whether the instruction can be a C# expression that calls none of the user's code.</summary>
    public bool IsExpression(Instruction instruction) => sizes.ContainsKey(instruction);

    public Instruction? ValueOf(Local variable) => folded.TryGetValue(variable, out var value) ? value : null;

    /// <summary>Gives the size of the block as one expression; null if it takes statements.</summary>
    private int? Fold(Block block)
    {
        var candidates = new Dictionary<Operand, Instruction>();
        foreach (var (variable, value) in block.Assignments)
        {
            // An expression of constants alone is kept apart, as C# would compute it and refuse an overflow.
            if (Measure(value, candidates) is <= LargestExpression && variable.Name is null && reads.TryGetValue(variable, out var count) && count == 1
                && (value.Op is not (Op.Operate or Op.Copy or Op.Branch) || value.Operands.Any(operand => operand is Local)))
            {
                candidates[variable] = value;
            }
        }

        var size = Measure(block.Result, candidates);
        return block.Assignments.All(assignment => folded.ContainsKey(assignment.Variable)) ? size : null;
    }

    private int? Measure(Instruction instruction, Dictionary<Operand, Instruction> candidates)
    {
        int? size = instruction.Op is Op.Operate or Op.Overflow or Op.Fill or Op.IsKept or Op.Branch { Keys.Length: 1 } || instruction.Op.IsInert ? 1 : null;
        foreach (var operand in instruction.Operands.OfType<Local>().Where(candidates.ContainsKey))
        {
            size += sizes[folded[operand] = candidates[operand]];
        }

        foreach (var arm in instruction.Arms)
        {
            size += Fold(arm);
        }

        if (size is { } known && (known <= LargestExpression || instruction.Arms.Length == 0))
        {
            return sizes[instruction] = known;
        }

        candidates.Clear();
        return null;
    }
}
