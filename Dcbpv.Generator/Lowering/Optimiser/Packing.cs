namespace Dcbpv.Generator.Lowering;

/// <summary>How to hold in parts a value that is always built the same way: a tuple, or data such as <c>Option</c> that does not hold itself.</summary>
internal sealed class Packing(Op builds, Op.Construct? absent, Representation[] parts)
{
    private const int MostParts = 4;

    private readonly BlockBuilder builder = new();

    /// <summary>If the value may be the constructor without fields, a last part says whether it is not.</summary>
    public Representation Packed { get; } = Representation.Packed(absent is null ? parts : [.. parts, Representation.Bool]);

    /// <summary>The packing that suits the results of all these instructions; null if there is none.</summary>
    public static Packing? For(IEnumerable<Instruction> results)
    {
        var built = results.Where(result => result.Op is not Op.Unreachable).ToLookup(result => result.Operands.Length > 0);
        if (built[true].FirstOrDefault() is not { Op: Op.Tuple or Op.Construct, Operands.Length: <= MostParts } first
            || built[true].Any(other => other.Op != first.Op || other.Operands.Length != first.Operands.Length)
            || built[false].Select(other => other.Op).Distinct().ToList() is not { Count: <= 1 } empty || empty is [not Op.Construct]
            || first.Operands.Length + empty.Count < 2 || first.Operands.Any(part => part.Representation == first.Yields))
        {
            return null;
        }

        Representation Part(int index) => built[true].Select(result => result.Operands[index].Representation).Distinct().ToList() is [var only] ? only : Representation.Uniform;
        return new Packing(first.Op, empty.FirstOrDefault() as Op.Construct, [.. first.Operands.Select((_, i) => Part(i))]);
    }

    /// <summary>Gives the parts in place of building the value.</summary>
    public Instruction Pack(Instruction result)
    {
        IEnumerable<Operand> items = result.Operands.Length > 0 ? result.Operands : parts.Select(_ => Immediate.StandIn);
        return result.Op is Op.Unreachable ? result : result.With(new Op.Pack(Packed), [.. absent is null ? items : items.Append(Immediate.Of(result.Operands.Length > 0))]);
    }

    /// <summary>Builds the value from the parts that an instruction gives.</summary>
    public Block Rebuild(Instruction givesParts) => builder.Block(() =>
    {
        builder.At = givesParts.At;
        var result = builder.Bind(givesParts, declared: Packed);
        Instruction Present() => new(builds, [.. parts.Select((_, i) => builder.Bind(new Op.Unpack(Packed, i), result))]);
        return absent is null ? Present() : Instruction.If(builder.Bind(new Op.Unpack(Packed, parts.Length), result), builder.Block(Present), new Block(new Instruction(absent)));
    });
}
