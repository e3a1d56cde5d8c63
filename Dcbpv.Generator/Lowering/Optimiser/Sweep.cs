using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>What one sweep of the simplifier knows of the whole module, and its policy on inlining.</summary>
internal sealed class Sweep(CallGraph graph, ArgumentSpecialiser copies, InliningAllowance allowance)
{
    /// <summary>A procedure of this size costs little more than a call of it.</summary>
    private const int Small = 16;

    /// <summary>A procedure of this size is worth copying to where a thunk that it is given, or a value that it branches on, is known.</summary>
    private const int Moderate = 60;

    private readonly StaticThunks staticThunks = new(graph);
    private EffectAnalysis? performed;
    private EffectAnalysis? passingOver;

    /// <summary>Whether a routing sends any operation of a procedure elsewhere than it would go anyway.</summary>
    public bool Redirects(Routing routing, Procedure body) => (performed ??= new(graph)).Of(body).Contains(routing.Effect)
        && (routing.Route(0) != 0 || (passingOver ??= new(graph, pastInnermost: true)).Of(body).Contains(routing.Effect));

    public bool ShouldInline(Procedure callee, bool knowsArgument) =>
        callee is { Body: { } body, Declaration: not Constant }
        && graph.Contains(callee) && !graph.IsLoopHead(callee)
        && (body.Size <= (knowsArgument ? Moderate : Small) || IsUsedOnce(callee))
        && !body.Any(instruction => instruction.Op is Op.Invoke invoke && invoke.Target == callee);

    /// <summary>Pays for inlining a call. The only call of a procedure just moves its code, unless that call is itself a copy.</summary>
    public bool TryPay(Procedure callee, Procedure host, Instruction call, bool isInCopy) =>
        (!isInCopy && graph.Contains(host) && IsUsedOnce(callee)) || allowance.TryCopy(callee, host, call);

    /// <summary>Whether the last sweep's changes to other procedures may have opened a chance at this instruction.</summary>
    public bool MayImprove(Instruction instruction) => instruction.Op switch
    {
        Op.Call call when ShouldInline(call.Target, knowsArgument: false) => true,
        Op.Masked => true,
        Op.Invoke => instruction.Operands.Any(operand => operand.Representation == Representation.Thunk),
        _ => false,
    };

    /// <summary>Passes the parts of a known thunk, tuple or record in its place, to a copy of the procedure that knows what they make.</summary>
    public (Procedure Target, Operand[] Arguments)? Specialise(Procedure target, Operand[] arguments, Func<Operand, Instruction?> definitionOf) =>
        copies.Specialise(target, arguments, i => definitionOf(arguments[i]) switch
        {
            { Op: Op.Closure } thunk when staticThunks.Contains(target, i) => thunk,
            { } record when LoopRecords.IsRecord(record) && LoopRecords.IsCarried(target, i, graph) => record,
            _ => null,
        });

    public bool IsUsedOnce(Procedure callee) => callee is { Declaration: null, IsWorker: false } && graph.ReferencesTo(callee) == 1;
}
