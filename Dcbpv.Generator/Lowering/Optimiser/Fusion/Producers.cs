using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>Finds the procedures that build a list, or data like one, cell by cell: each recursive call gives the result or one field of it.</summary>
internal sealed class Producers(Risks risks)
{
    private readonly Dictionary<Procedure, Block?> bodies = [];

    /// <summary>The call that gives the rest of the cell that a block ends in.</summary>
    public static Assignment? RestOf(Block end) =>
        end is { Assignments: [.., { Value.Op: Op.Call } last], Result: { Op: Op.Construct, Operands: var fields } cell }
        && last.Value.Yields == cell.Yields && fields.Count(field => field == last.Variable) == 1 ? last : null;

    /// <summary>The body, with each recursive call as late as it can be; null if the procedure is no producer.</summary>
    public Block? BodyOf(Procedure procedure) => bodies.TryGetValue(procedure, out var known) ? known : bodies[procedure] = Examine(procedure);

    /// <summary>
    /// The worst that a call may be put off past. A resumption would run it again, so it passes effects only if it cannot fail
    /// and takes no more than a few steps for each cell.
    /// </summary>
    public Risk MayPass(Procedure producer) =>
        risks.Of(producer) == Risk.None && BodyOf(producer) is { } body
        && body.Invocations.Length == body.Ends().Count(end => RestOf(end)?.Value.Calls(producer) == true) ? Risk.Any : Risk.Overflow;

    /// <summary>The positions of the two parameters whose difference is the number of cells, if it counts from one up to the other.</summary>
    public (int From, int To)? BoundsOf(Procedure producer)
    {
        if (BodyOf(producer) is not { Assignments: [{ Value: { Op: Op.Operate { Operator: Operator.Less }, Operands: [var low, var high] }, Variable: var test }], Result: var branch }
            || branch is not { Op: Op.Branch { Keys: [var key] }, Operands: [var tested] } || tested != test || key != Key.Of(Immediate.True)
            || branch.Arms[0].Ends().ToList() is not [var step] || RestOf(step) is not { Value: var rest } || !rest.Calls(producer))
        {
            return null;
        }

        var (from, to) = (Array.IndexOf(producer.Parameters, low), Array.IndexOf(producer.Parameters, high));
        return from >= 0 && to >= 0 && rest.Operands[to] == high && step.Assignments.Any(next =>
            next.Variable == rest.Operands[from] && next.Value is { Op: Op.Operate { Operator: Operator.Add }, Operands: [var counter, Immediate { Number: 1 }] } && counter == low) ? (from, to) : null;
    }

    private Block? Examine(Procedure procedure)
    {
        if (procedure is not { Body: { } written, Result.Kind: RepresentationKind.Data, Declaration: not Constant } || risks.Of(procedure) == Risk.Any)
        {
            return null;
        }

        bool Recurses(Op op) => op is Op.Call call && risks.AreTogether(procedure, call.Target);
        var body = Late(written, Recurses);
        var inPlace = body.Ends().Count(end => Recurses((RestOf(end)?.Value ?? end.Result).Op));
        return inPlace == body.Invocations.Count(invocation => Recurses(invocation.Op)) ? body : null;
    }

    private Block Late(Block block, Func<Op, bool> recurses)
    {
        var index = Array.FindIndex(block.Assignments, step => recurses(step.Value.Op));
        if (index >= 0)
        {
            var (variable, call) = block.Assignments[index];
            return new Deferral(call, risks, Risk.Overflow, (_, _) => null).Into(block.From(index + 1), variable).After(block.Assignments.Take(index));
        }

        return block.Result.Op is Op.Branch ? new Block(block.Assignments, block.Result.WithArms(block.Result.Arms.Select(arm => Late(arm, recurses)))) : block;
    }
}
