using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>Decides whether a handler can be pushed into the code that it handles, and whether that pays.</summary>
internal static class HandledCode
{
    private const int LargestCopy = 1_500;

    /// <summary>Has each <c>handle</c> call the procedure that stands for it, if there is one, and gives the procedures that held them.</summary>
    public static List<Procedure> Replace(CallGraph graph, Func<Op.Handle, Procedure?> specialise)
    {
        var starts = new Dictionary<Op.Handle, Procedure?>();
        Procedure? StartOf(Op op) => op is not Op.Handle handle ? null : starts.TryGetValue(handle, out var known) ? known : starts[handle] = specialise(handle);

        var changed = new List<Procedure>();
        foreach (var procedure in graph.Procedures)
        {
            if (procedure.Body is { } body && Array.Exists(body.Invocations, each => StartOf(each.Op) is not null))
            {
                procedure.Body = body.Map(step => StartOf(step.Op) is { } start ? step.With(new Op.Call(start), step.Operands) : step);
                changed.Add(procedure);
            }
        }

        return changed;
    }

    /// <summary>The cost of copying the code in reach, and whether its frames are better left on the stack; null for no copy.</summary>
    public static (int Cost, bool KeepsStack)? Survey(Op.Handle handle, EffectAnalysis effects)
    {
        bool PassesOverAll(Op op) => op is Op.Masked { MayBePartial: false } masked
            && handle.Handler.Effects.Where(effects.Of(masked).Contains).All(effect => masked.Routings.Any(routing => routing.Effect == effect && PassesOver(routing)));
        if (Reach(handle, effects, PassesOverAll) is not var (cost, reach))
        {
            return null;
        }

        // Recursion that waits for results would move its frames from the stack to the heap, which pays only if a clause captures them anyway.
        bool Waits(Procedure procedure) => CallGraph.Edges(procedure, (op, isTail) => op is Op.Call call && !isTail ? [call.Target] : []).Exists(callee => reach.AreTogether(procedure, callee));
        return (cost, !handle.Handler.Clauses.Any(clause => Captures(clause.Code)) && reach.Procedures.Any(Waits));
    }

    /// <summary>The cost of copying the code in reach, through other handlers that can be copied too; null if it cannot be.</summary>
    public static int? CostWithNested(Op.Handle handle, EffectAnalysis effects, Func<HandlerCode, bool> canCopy) =>
        Reach(handle, effects, op => op is Op.Handle inner && canCopy(inner.Handler))?.Cost;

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

    /// <summary>Operations and calls can always be copied. Anything else that may reach the handler has to be admitted.</summary>
    private static (int Cost, CallGraph Code)? Reach(Op.Handle handle, EffectAnalysis effects, Func<Op, bool> admits)
    {
        bool Reaches(Op op) => effects.Of(op).Overlaps(handle.Handler.Effects);
        bool IsOpaque(Instruction instruction) => instruction.Op is not (Op.Perform or Op.Call) && Reaches(instruction.Op) && !admits(instruction.Op);

        var size = 0;
        var code = new CallGraph([handle.Target], procedure =>
        {
            size += procedure.Body is { } body && procedure.Generation < CodeAllowance.LastGeneration && !body.Any(IsOpaque) ? body.Size : LargestCopy + 1;
            return size > LargestCopy ? [] : CallGraph.Edges(procedure, (op, _) => op is Op.Call or Op.Handle && Reaches(op) ? op.Mentions : []);
        });
        return size <= LargestCopy ? (code.Procedures.Sum(procedure => CodeAllowance.CostOf(procedure.Body)), code) : null;
    }

    /// <summary>Whether nothing inside the mask means the innermost handler.</summary>
    private static bool PassesOver(Routing routing) => !routing.Targets.Contains(0) && routing.Route(routing.Targets.Length) > 0;

    private static bool Captures(Procedure clause)
    {
        var (resume, captures) = (clause.Parameters[^1], false);
        clause.Body?.Visit((instruction, isTail) => captures |= Array.LastIndexOf(instruction.Operands, resume) is >= 0 and var at && !(at == 0 && isTail && instruction.Op is Op.Force));
        return captures;
    }
}
