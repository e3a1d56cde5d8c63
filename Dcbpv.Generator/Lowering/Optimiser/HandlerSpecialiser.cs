namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Removes a handler by pushing it into the code that it handles, by the handler's own equations. Each procedure in reach gets a copy
/// that takes the handler's captures, its state and the rest of the handled computation as a thunk. An operation is then a call of its
/// clause with that thunk as <c>resume</c>, and the simplifier turns known thunks into calls and loops.
/// </summary>
internal sealed class HandlerSpecialiser(HandlerCode handler, EffectAnalysis effects, CodeAllowance allowance)
{
    private readonly Copies<(Procedure Original, Handover Handover)> copies = new();
    private readonly HashSet<Procedure> written = [];
    private readonly BlockBuilder builder = new();
    private string name = "";

    /// <summary>Removes the handlers that it can, and gives the procedures that held them.</summary>
    public static List<Procedure> Run(CallGraph graph, CodeAllowance allowance)
    {
        var effects = new Lazy<EffectAnalysis>(() => new EffectAnalysis(graph));
        return HandledCode.Replace(graph, handle => HandledCode.Survey(handle, effects.Value) switch
        {
            (var cost, KeepsStack: false) when allowance.TrySpend(cost) =>
                new HandlerSpecialiser(handle.Handler, effects.Value, allowance).Specialise(handle.Target),
            (var cost, KeepsStack: true) when AnswerSpecialiser.Suits(handle.Handler) && allowance.TrySpend(cost) =>
                new AnswerSpecialiser(handle.Handler, effects.Value).Specialise(handle.Target),
            _ => null,
        });
    }

    private static Local[] Fresh(Local[] variables) => [.. variables.Select(variable => variable.Fresh())];

    /// <summary>A procedure that takes the operands of the <c>handle</c> and does what it does.</summary>
    private Procedure Specialise(Procedure body)
    {
        Local[] parameters = [.. Fresh(handler.Captures), .. Fresh(handler.State), .. Fresh(body.Parameters)];
        Operand[] captures = [.. parameters.Take(handler.Captures.Length)];
        var start = new Procedure(body.Name, parameters, handler.Result)
        {
            Body = builder.Block(() => new Instruction(new Op.Call(CopyOf(body, Handover.Whole)), [.. parameters, builder.Bind(new Op.Closure(handler.OnReturn), captures)])),
        };
        copies.Write((key, copy) =>
        {
            // The survey has paid for one copy of each procedure.
            allowance.Spend(written.Add(key.Original) ? 0 : CodeAllowance.CostOf(key.Original.Body));
            name = key.Original.Name;
            var place = new Situation([.. copy.Parameters.Take(captures.Length)], [.. copy.Parameters.Skip(captures.Length).Take(handler.State.Length)], copy.Parameters[^1], key.Handover);
            return key.Original.Body is { } code ? Translate(code, place) : null;
        });
        return start;
    }

    private Procedure CopyOf(Procedure original, Handover handover) => copies.Of((original, handover), () =>
        original.Specialised([.. Fresh(handler.Captures), .. Fresh(handler.State), .. original.Parameters, new Local("rest", Representation.Thunk)], handler.Result, handler.Bound));

    private bool Performs(Instruction instruction) => instruction.Any(part => effects.Of(part.Op).Overlaps(handler.Effects));

    private Block Translate(Block block, Situation situation) =>
        builder.CopyUntil(block, Performs, (first, variable, later) => Sequence(first, variable, later, situation), result => Translate(result, situation));

    private Instruction Sequence(Instruction first, Local variable, Block later, Situation situation)
    {
        var state = Fresh(handler.State);
        var handover = first.Op is Op.Perform ? Handover.Whole : Handover.For(variable, later, beside: state.Length);
        var (received, body) = handover.Receive(variable, later);
        var rest = Procedure.Lift(name, Translate(body, situation with { State = [.. state] }), [.. received, .. state], handler.Result);
        return Translate(first, situation with { Rest = builder.Bind(rest.Closure()), Handover = handover });
    }

    private Instruction Translate(Instruction step, Situation situation)
    {
        Operand[] arguments = [.. situation.Captures, .. situation.State, .. step.Operands, situation.Rest];
        return step.Op switch
        {
            Op.Unreachable => step,
            Op.Branch when Performs(step) => step.WithArms(step.Arms.Select(arm => Translate(arm, situation))),
            _ when !Performs(step) => Return(step, situation),
            Op.Perform when situation.Handover != Handover.Whole && new Local(null, step.Yields ?? Representation.Uniform) is var answer =>
                Sequence(step, answer, new Block(Instruction.Copy(answer)), situation),
            Op.Perform perform => step.With(new Op.Call(handler.CodeOf(perform.Operation)), arguments),
            Op.Masked masked => Return(step.With(HandledCode.WithoutHandler(masked, handler), step.Operands), situation),
            Op.Call call => step.With(new Op.Call(CopyOf(call.Target, situation.Handover)), arguments),
            _ => throw new InvalidOperationException($"A handler cannot be pushed into {step.Op.GetType().Name}."),
        };
    }

    private Instruction Return(Instruction value, Situation situation) =>
        value.With(new Op.Force(handler.Bound), [situation.Rest, .. situation.Handover.Give(builder.Bind(value), builder), .. situation.State]);

    /// <summary>The handler at one point of the code, and the thunk that takes the result and the state from there.</summary>
    private sealed record Situation(Operand[] Captures, Operand[] State, Operand Rest, Handover Handover);
}
