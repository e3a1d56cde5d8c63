namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Finds the parameters worth passing in parts: tuples and records that a loop takes apart and builds anew. One that it only hands on
/// stays whole, or each use of the whole would have to build it again.
/// </summary>
internal static class LoopRecords
{
    private const int MostParts = 6;
    private const int LargestLoop = 8;

    public static bool IsRecord(Instruction value) => value is { Op: Op.Tuple or Op.Construct { Constructor.Data.Constructors.Length: 1 }, Operands.Length: <= MostParts };

    public static bool IsCarried(Procedure target, int parameter, CallGraph graph) =>
        target.Body is { } body && graph.Contains(target) && graph.IsOnCycle(target) && graph.ComponentOf(target) is { Length: <= LargestLoop } loop
        && TakesApart(body, target.Parameters[parameter]) && loop.Any(member => member.Body is { } code && PassesNew(code, target, parameter));

    private static bool TakesApart(Block body, Local parameter)
    {
        var names = new HashSet<Operand> { parameter };
        foreach (var (variable, value) in body.AllAssignments())
        {
            _ = value.Op is Op.Copy && names.Contains(value.Operands[0]) && names.Add(variable);
        }

        return body.Any(instruction => instruction.Op is Op.Item or Op.Field && names.Contains(instruction.Operands[0]));
    }

    private static bool PassesNew(Block body, Procedure target, int parameter)
    {
        var built = new HashSet<Operand>(body.AllAssignments().Where(assignment => IsRecord(assignment.Value)).Select(assignment => assignment.Variable));
        return body.Any(instruction => instruction.Calls(target) && built.Contains(instruction.Operands[parameter]));
    }
}
