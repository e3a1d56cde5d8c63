namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Removes a handler that has no state and only ever answers: each clause ends in its one <c>resume</c>. An operation is then a plain call
/// that returns the answer, so unlike <see cref="HandlerSpecialiser"/> this leaves recursion on the stack.
/// </summary>
internal sealed class AnswerSpecialiser(HandlerCode handler, EffectAnalysis effects)
{
    private readonly Copies<Procedure> copies = new();
    private readonly Dictionary<Procedure, Procedure> answers = [];

    public static bool Suits(HandlerCode handler) => handler.State.Length == 0 && handler.Clauses.All(clause => OnlyAnswers(clause.Code));

    /// <summary>A procedure that takes the operands of the <c>handle</c> and does what it does.</summary>
    public Procedure Specialise(Procedure body)
    {
        Local[] parameters = [.. handler.Captures.Concat(body.Parameters).Select(variable => variable.Fresh())];
        var builder = new BlockBuilder();
        var start = new Procedure(body.Name, parameters, handler.Result)
        {
            Body = builder.Block(() => new Instruction(new Op.Call(handler.OnReturn), [.. parameters.Take(handler.Captures.Length), builder.Bind(new Op.Call(CopyOf(body)), [.. parameters])])),
        };
        copies.Write((original, copy) => original.Body?.Map(step => Translate(step, [.. copy.Parameters.Take(handler.Captures.Length), .. step.Operands])));
        return start;
    }

    private static bool OnlyAnswers(Procedure clause)
    {
        var resume = clause.Parameters[^1];
        return clause.Body is { } body && body.Ends().Select(end => end.Result).Where(end => end.Op is not Op.Unreachable).ToList() is var ends
            && ends.TrueForAll(end => end is { Op: Op.Force, Operands: [var thunk, _] } && thunk == resume)
            && (body.CountReads().TryGetValue(resume, out var reads) ? reads : 0) == ends.Count;
    }

    private Instruction Translate(Instruction step, Operand[] arguments) => step.Op switch
    {
        var op when !effects.Of(op).Overlaps(handler.Effects) => step,
        Op.Perform perform => step.With(new Op.Call(AnswerTo(perform)), arguments),
        Op.Masked masked => step.With(HandledCode.WithoutHandler(masked, handler), step.Operands),
        Op.Call call => step.With(new Op.Call(CopyOf(call.Target)), arguments),
        _ => throw new InvalidOperationException($"A handler cannot be pushed into {step.Op.GetType().Name}."),
    };

    private Procedure CopyOf(Procedure original) => copies.Of(original, () =>
        original.Specialised([.. handler.Captures.Select(capture => capture.Fresh()), .. original.Parameters], original.Result, handler.Bound));

    private Procedure AnswerTo(Op.Perform perform)
    {
        var clause = handler.CodeOf(perform.Operation);
        return answers.TryGetValue(clause, out var known) ? known : answers[clause] = new Procedure(clause.Name, [.. clause.Parameters.Take(clause.Parameters.Length - 1)], perform.Yields)
        {
            Body = clause.Body?.MapEnds(end => new Block(end.Op is Op.Force ? end.With(new Op.Copy(), end.Operands[1]) : end)),
            Bound = handler.Bound,
        };
    }
}
