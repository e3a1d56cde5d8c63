using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Sees that a loop ends even though its definition has <c>Div</c>: every call of itself moves one and the same parameter on, into one of
/// its fields or by a constant in one direction, which at the worst ends in an overflow.
/// </summary>
internal static class Progress
{
    private enum Move
    {
        Unknown,
        Inwards,
        Up,
        Down,
    }

    public static bool IsMadeBy(Procedure loop)
    {
        var assignments = loop.Body?.AllAssignments() ?? [];
        var calls = new List<Instruction>();
        loop.Body?.Visit((instruction, _) => calls.AddRange(instruction.Calls(loop) ? [instruction] : []));
        return loop.Parameters.Where((parameter, i) => calls.Select(call => MoveOf(parameter, call.Operands[i])).Distinct().ToList() is [not Move.Unknown]).Any();

        // Arms that were copied from one another bind the same variables.
        Move MoveOf(Local parameter, Operand argument) =>
            assignments.Where(assignment => assignment.Variable == argument).Select(assignment => MoveBy(assignment.Value, parameter)).Distinct().ToList() is [var only] ? only : Move.Unknown;
    }

    private static Move MoveBy(Instruction value, Local parameter) => value switch
    {
        _ when value.Operands.FirstOrDefault() != parameter => Move.Unknown,
        { Op: Op.Field } => Move.Inwards,
        { Op: Op.Operate { Operator: Operator.Add }, Operands: [_, Immediate { Number: > 0 }] } => Move.Up,
        { Op: Op.Operate { Operator: Operator.Subtract }, Operands: [_, Immediate { Number: > 0 }] } => Move.Down,
        _ => Move.Unknown,
    };
}
