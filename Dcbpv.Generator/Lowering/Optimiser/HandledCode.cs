using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>Decides whether a handler can be pushed into the code that it handles, and whether that pays.</summary>
internal static class HandledCode
{
    private const int LargestCopy = 1_500;

    /// <summary>The size of the code that may reach the handler, and whether its frames are better left on the stack; null if it cannot be copied.</summary>
    public static (int Size, bool KeepsStack)? Survey(Op.Handle handle, EffectAnalysis effects)
    {
        var handled = handle.Handler.Effects;
        bool Reaches(Op op) => effects.Of(op).Overlaps(handled);
        bool IsOpaque(Instruction instruction) => instruction.Op switch
        {
            Op.Masked masked => masked.MayBePartial || !handled.Where(effects.Of(masked).Contains).All(effect => masked.Routings.Any(routing => routing.Effect == effect && PassesOver(routing))),
            Op.Perform or Op.Call => false,
            var op => Reaches(op),
        };

        var size = 0;
        var reach = new CallGraph([handle.Target], procedure =>
        {
            size += procedure.Body is { } body && procedure.Generation < CodeAllowance.LastGeneration && !body.Any(IsOpaque) ? body.Size : LargestCopy + 1;
            return size > LargestCopy ? [] : CallGraph.Edges(procedure, (op, _) => op is Op.Call call && Reaches(op) ? [call.Target] : []);
        });

        // Recursion that waits for results would move its frames from the stack to the heap, which pays only if a clause captures them anyway.
        bool Waits(Procedure procedure) => CallGraph.Edges(procedure, (op, isTail) => op is Op.Call call && !isTail ? [call.Target] : []).Exists(callee => reach.AreTogether(procedure, callee));
        return size <= LargestCopy ? (size, !handle.Handler.Clauses.Any(clause => Captures(clause.Code)) && reach.Procedures.Any(Waits)) : null;
    }

    /// <summary>A mask that passes over a handler, once the handler is gone.</summary>
    public static Op.Masked WithoutHandler(Op.Masked masked, HandlerCode handler) => masked with
    {
        Routings =
        [
            .. masked.Routings.SelectMany(IEnumerable<Routing> (routing) => !handler.Effects.Contains(routing.Effect) ? [routing]
                : routing is { Targets: [], Shift: 1 } || !PassesOver(routing) ? []
                : [routing with { Targets = [.. routing.Targets.Select(target => target - 1)], Shift = routing.Shift - 1 }]),
        ],
    };

    /// <summary>Whether nothing inside the mask means the innermost handler.</summary>
    private static bool PassesOver(Routing routing) => !routing.Targets.Contains(0) && routing.Route(routing.Targets.Length) > 0;

    private static bool Captures(Procedure clause)
    {
        var (resume, captures) = (clause.Parameters[^1], false);
        clause.Body?.Visit((instruction, isTail) => captures |= Array.LastIndexOf(instruction.Operands, resume) is >= 0 and var at && !(at == 0 && isTail && instruction.Op is Op.Force));
        return captures;
    }
}
