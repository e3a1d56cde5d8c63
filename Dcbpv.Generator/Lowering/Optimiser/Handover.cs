namespace Dcbpv.Generator.Lowering;

/// <summary>How a result reaches the thunk that waits for it: whole, or as its first few parts if that thunk would only take it apart.</summary>
/// <param name="Of">The tuple or the packed result that is taken apart.</param>
/// <param name="Parts">How many parts; none for the whole.</param>
internal sealed record Handover(Representation Of, int Parts)
{
    /// <summary>A thunk takes any more in an array.</summary>
    private const int MostArguments = 4;

    public static readonly Handover Whole = new(Representation.Uniform, 0);

    /// <summary>What suits code that reads a variable, if the thunk takes so many other arguments.</summary>
    public static Handover For(Local variable, Block reader, int beside)
    {
        var (parts, readsWhole) = (0, false);
        reader.Visit((instruction, _) =>
        {
            if (PartRead(instruction, variable) is { } index)
            {
                parts = Math.Max(parts, index + 1);
            }
            else
            {
                readsWhole |= Array.IndexOf(instruction.Operands, variable) >= 0;
            }
        });

        return readsWhole || parts == 0 || parts + beside > MostArguments ? Whole
            : variable.Representation.Kind == RepresentationKind.Packed ? new(variable.Representation, parts)
            : IsOpenedAtOnce(variable, reader, parts) ? new(Representation.Tuple, parts)
            : Whole;
    }

    /// <summary>The parameters that stand for the variable, and the code that reads them in its place.</summary>
    public (Local[] Parameters, Block Body) Receive(Local variable, Block reader)
    {
        if (Parts == 0)
        {
            return ([variable], reader);
        }

        Local[] parts = [.. Enumerable.Range(0, Parts).Select(i => new Local(null, Part(i).Yields ?? Representation.Uniform))];
        return (parts, reader.Map(step => PartRead(step, variable) is { } index ? step.With(new Op.Copy(), parts[index]) : step));
    }

    public Operand[] Give(Operand result, BlockBuilder builder) => Parts == 0 ? [result] : [.. Enumerable.Range(0, Parts).Select(i => builder.Bind(Part(i), result))];

    /// <summary>With dependent types, what one path takes for a tuple may be something else on another.</summary>
    private static bool IsOpenedAtOnce(Local variable, Block reader, int parts) =>
        reader.Assignments.Select(assignment => assignment.Value).Append(reader.Result).TakeWhile(step => step.Op.IsInert).Any(step => PartRead(step, variable) == parts - 1);

    private static int? PartRead(Instruction step, Local variable) => step switch
    {
        { Op: Op.Item item, Operands: [var tuple] } when tuple == variable => item.Index,
        { Op: Op.Unpack part, Operands: [var packed] } when packed == variable && part.Packed == variable.Representation => part.Index,
        _ => null,
    };

    private Op Part(int index) => Of.Kind == RepresentationKind.Packed ? new Op.Unpack(Of, index) : new Op.Item(index);
}
