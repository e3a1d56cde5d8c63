using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Removes handlers that never resume. Each procedure in reach gets a copy that returns a failure beside its result: the stand-in, or an operation's
/// number and arguments. No clause is in a copy, so all such handlers of the same effects share them, and one may be installed inside the recursion that it handles.
/// </summary>
internal sealed class AbortSpecialiser(EffectDeclaration[] handled, EffectAnalysis effects, CodeAllowance allowance)
{
    /// <summary>A procedure has a copy for each outcome that its callers return, so that a tail call stays one.</summary>
    private readonly Copies<(Procedure Original, Representation Outcome)> copies = new();
    private readonly Dictionary<Representation, Representation> outcomes = [];
    private readonly Dictionary<Op.Handle, Procedure> starts = [];
    private readonly Dictionary<Procedure, bool> mayFail = [];
    private readonly Operation[] operations = [.. handled.SelectMany(effect => effect.Operations)];
    private readonly HashSet<Procedure> written = [];
    private readonly BlockBuilder builder = new();
    private string name = "";

    /// <summary>Removes the handlers that it can, and gives the procedures that held them.</summary>
    public static List<Procedure> Run(CallGraph graph, CodeAllowance allowance)
    {
        var effects = new Lazy<EffectAnalysis>(() => new EffectAnalysis(graph));
        var passes = new List<AbortSpecialiser>();
        return HandledCode.Replace(graph, handle =>
        {
            bool IsAlike(HandlerCode inner) => NeverResumes(inner) && inner.HandlesJust(handle.Handler.Effects);
            if (!NeverResumes(handle.Handler) || HandledCode.CostWithNested(handle, effects.Value, IsAlike) is not { } cost
                || !allowance.TrySpend(cost))
            {
                return null;
            }

            if (passes.Find(known => known.Serves(handle.Handler)) is not { } pass)
            {
                passes.Add(pass = new AbortSpecialiser(handle.Handler.Effects, effects.Value, allowance));
            }

            return pass.Specialise(handle);
        });
    }

    private static bool NeverResumes(HandlerCode handler) => Array.TrueForAll(handler.Clauses, clause => clause.Code.Body?.Reads(clause.Code.Parameters[^1]) == false);

    private bool Serves(HandlerCode handler) => handler.HandlesJust(handled);

    private Procedure Specialise(Op.Handle handle)
    {
        var start = StartOf(handle);
        copies.Write((key, _) =>
        {
            // The survey has paid for one copy of each procedure.
            allowance.Spend(written.Add(key.Original) ? 0 : CodeAllowance.CostOf(key.Original.Body));
            name = key.Original.Name;
            return key.Original.Body is { } body ? Translate(body, key.Outcome) : null;
        });
        return start;
    }

    /// <summary>A procedure that takes the operands of the <c>handle</c> and does what it does.</summary>
    private Procedure StartOf(Op.Handle handle)
    {
        if (starts.TryGetValue(handle, out var known))
        {
            return known;
        }

        var handler = handle.Handler;
        Local[] parameters = [.. handler.Captures.Concat(handler.State).Concat(handle.Target.Parameters).Select(variable => variable.Fresh())];
        Operand[] own = [.. parameters.Take(handle.Leading)];
        var start = starts[handle] = new Procedure(handle.Target.Name, parameters, handler.Result)
        {
            Bound = handler.Bound,
            Body = builder.Block(() => Test(
                builder.Bind(new Op.Call(CopyOf(handle.Target, OutcomeOf(handle.Target.Result))), [.. parameters.Skip(own.Length)]),
                result => new Instruction(new Op.Call(handler.OnReturn), [.. own.Take(handler.Captures.Length), builder.Bind(result), .. own.Skip(handler.Captures.Length)]),
                failure => RunClause(handler, own, failure))),
        };
        mayFail[start] = effects.Of(handle).Overlaps(handled);
        return start;
    }

    private Instruction RunClause(HandlerCode handler, Operand[] capturesAndState, Operand failure)
    {
        Instruction Call(Operation operation)
        {
            var clause = handler.CodeOf(operation);
            var arguments = Enumerable.Range(1, clause.Parameters.Length - capturesAndState.Length - 1).Select(i => builder.Bind(new Op.Item(i), failure));
            return new Instruction(new Op.Call(clause), [.. capturesAndState, .. arguments, Immediate.StandIn]);
        }

        return operations switch
        {
            [] => Instruction.Unreachable(),
            [var only] => Call(only),
            _ => Instruction.Branch(
                builder.Bind(new Instruction(new Op.Item(0), failure), declared: Representation.Number),
                [.. Enumerable.Range(0, operations.Length - 1).Select(i => Key.Of(Immediate.Of(i)))],
                [.. operations.Select(operation => builder.Block(() => Call(operation)))]),
        };
    }

    private Representation OutcomeOf(Representation result) =>
        outcomes.TryGetValue(result, out var known) ? known : outcomes[result] = Representation.Packed([result, Representation.Tuple]);

    private Procedure CopyOf(Procedure original, Representation outcome) => copies.Of((original, outcome), () =>
    {
        var copy = original.Specialised(original.Parameters, outcome, original.Bound);
        mayFail[copy] = false;
        return copy;
    });

    private bool MayFail(Instruction instruction) =>
        instruction.Any(part => part.Op is Op.Call call && mayFail.TryGetValue(call.Target, out var known) ? known : effects.Of(part.Op).Overlaps(handled));

    private Block Translate(Block block, Representation outcome) =>
        builder.CopyUntil(block, MayFail, (first, variable, later) => Sequence(first, variable, later, outcome), result => Translate(result, outcome));

    /// <summary>The rest is lifted, since each test nests it deeper. The simplifier puts back as much as a method may hold.</summary>
    private Instruction Sequence(Instruction first, Local variable, Block later, Representation outcome)
    {
        if (first.Op is Op.Perform)
        {
            return Translate(first, outcome);
        }

        var rest = Procedure.Lift(name, Translate(later, outcome), [variable], outcome);
        var own = OutcomeOf(variable.Representation);
        return Test(
            builder.Bind(Translate(first, own), declared: own),
            result => rest.Call(builder.Bind(result)),
            failure => new Instruction(new Op.Pack(outcome), Immediate.StandIn, failure));
    }

    private Instruction Translate(Instruction step, Representation outcome) => step.Op switch
    {
        Op.Unreachable => step,
        _ when !MayFail(step) => step.With(new Op.Pack(outcome), builder.Bind(step), Immediate.StandIn),
        Op.Branch => step.WithArms(step.Arms.Select(arm => Translate(arm, outcome))),
        Op.Perform perform => step.With(new Op.Pack(outcome), Immediate.StandIn, builder.Bind(new Op.Tuple(), [Immediate.Of(Array.IndexOf(operations, perform.Operation)), .. step.Operands])),
        Op.Call call => step.With(new Op.Call(CopyOf(call.Target, outcome)), step.Operands),
        Op.Handle handle => step.With(new Op.Call(CopyOf(StartOf(handle), outcome)), step.Operands),
        _ => throw new InvalidOperationException($"A handler cannot be pushed into {step.Op.GetType().Name}."),
    };

    private Instruction Test(Operand outcome, Func<Instruction, Instruction> onResult, Func<Operand, Instruction> onFailure)
    {
        var failure = builder.Bind(new Op.Unpack(outcome.Representation, 1), outcome);

        // The last arm is written without nesting, so the failure comes first.
        return Instruction.Branch(
            builder.Bind(new Op.IsStandIn(), failure),
            [Key.Of(Immediate.False)],
            [builder.Block(() => onFailure(failure)), builder.Block(() => onResult(new Instruction(new Op.Unpack(outcome.Representation, 0), outcome)))]);
    }
}
