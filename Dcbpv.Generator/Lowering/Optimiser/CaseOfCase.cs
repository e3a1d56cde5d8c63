namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Where a branch builds a value only for the code after it to take apart, moves that code into each arm, where the value is known.
/// This is the paper's law for sequencing after a match, used when it copies little.
/// </summary>
internal static class CaseOfCase
{
    public const int LargestCopy = 12;

    /// <summary>The block with its first such branch fused with the rest; null if it has none.</summary>
    public static Block? Fuse(Block block)
    {
        for (var i = 0; i < block.Assignments.Length; i++)
        {
            var (variable, value) = block.Assignments[i];
            var next = i + 1 < block.Assignments.Length ? block.Assignments[i + 1].Value : block.Result;
            if (value.Op is Op.Branch && next.Op is Op.Branch or Op.Item or Op.Field && next.Operands[0] == variable
                && block.From(i + 1) is var rest && value.Depth + rest.Depth <= Splitter.GreatestDepth / 2 && Pays(new Block(value), next, rest))
            {
                return new Block(value).MapEnds(end => end.Op is Op.Unreachable ? new Block(end) : rest.After([new Assignment(variable, end)])).After(block.Assignments.Take(i));
            }
        }

        return null;
    }

    private static bool Pays(Block first, Instruction next, Block rest)
    {
        var ends = first.Ends().Select(end => end.Result).Where(end => end.Op is not Op.Unreachable).ToList();
        var around = rest.Size - next.Size;
        var total = ends.Sum(end => around + (next.Op is Op.Branch branch && KnownValues.KeyOf(end) is { } key ? next.Arms[branch.ArmFor(key)].Size : next.Size));
        return ends.Exists(end => end.Op is Op.Tuple || KnownValues.KeyOf(end) is not null) && total <= rest.Size + LargestCopy;
    }
}
