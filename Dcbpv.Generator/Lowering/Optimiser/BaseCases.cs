namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Tests for the base case of a tree recursion before each recursive call, since half of all the calls would end there.
/// The test goes into a small procedure, which the simplifier then inlines.
/// </summary>
internal static class BaseCases
{
    private const int LargestTest = 3;
    private const int LargestCase = 2;
    private const int MostCalls = 4;

    /// <summary>Gives the procedures whose code has changed.</summary>
    public static List<Procedure> Hoist(CallGraph graph) => [.. graph.Procedures.Where(procedure => graph.IsLoopHead(procedure) && !procedure.IsImported && Hoist(procedure))];

    private static bool Hoist(Procedure procedure)
    {
        if (procedure.Body is not { Assignments.Length: <= LargestTest, Result: { Op: Op.Branch, Arms.Length: 2 } test } body
            || !body.Assignments.All(assignment => Computes(assignment.Value)) || !test.Arms.Any(IsBaseCase))
        {
            return false;
        }

        var waiting = new HashSet<Instruction>();
        body.Visit((instruction, isTail) => waiting.UnionWith(!isTail && instruction.Calls(procedure) ? [instruction] : []));
        if (waiting.Count is < 2 or > MostCalls)
        {
            return false;
        }

        var recurse = new Block(new Instruction(new Op.Call(procedure), [.. procedure.Parameters]));
        var guarded = new Procedure(procedure.Name, procedure.Parameters, procedure.Result)
        {
            Body = new Block(body.Assignments, test.WithArms(test.Arms.Select(arm => IsBaseCase(arm) ? arm : recurse))),
        };
        procedure.Body = body.Map(instruction => waiting.Contains(instruction) ? instruction.With(new Op.Call(guarded), instruction.Operands) : instruction);
        return true;
    }

    private static bool IsBaseCase(Block arm) => arm.Size <= LargestCase && !arm.Any(instruction => !Computes(instruction));

    private static bool Computes(Instruction instruction) => instruction.Op.IsInert || instruction.Op is Op.Operate;
}
