namespace Dcbpv.Generator.Core;

/// <summary>What sets a stack apart from a function on thunks: <c>K[M to x in N] = M to x in K[N]</c>, even for an unknown <c>K</c>.</summary>
internal sealed class StackLaw(Evaluator evaluator)
{
    /// <summary>
    /// The row of a stack must stand below its hole, and is never lifted above it. So nothing runs before the <c>fn</c>,
    /// and the type is no <c>U(C uses row)</c> that code for any <c>C</c> could add an effect to.
    /// </summary>
    public bool IsWellFormed(Term.Pi type) => !type.Parameter.IsLinear || type.Body is Term.Uses || IsTrivial(evaluator.Eval(type.Parameter.Type));

    /// <summary>Every function keeps the law if its hole has no effects.</summary>
    public bool IsTrivial(Value holeType) => evaluator.Force(holeType) is Value.U thunk && ThunkTypes.RowOf(evaluator, thunk).IsPure;

    /// <summary>Moves the first step of the hole's computation out in front of an unknown stack, if a normal form is stuck on one.</summary>
    public Computation Commute(Computation normal)
    {
        if (normal.Head is not Head.Force call || evaluator.TypeOfStuck(call.Thunk) is not { } type || evaluator.Force(type) is not Value.U callee)
        {
            return normal;
        }

        var before = new List<Frame>();
        var rest = callee.Body;
        for (var stack = normal.Stack; stack?.Top is Frame.Argument argument && evaluator.Force(ThunkTypes.Open(rest).Type) is Value.Pi pi; stack = stack.Rest)
        {
            if (pi.Parameter.IsLinear)
            {
                return Commute(new Computation(call, Frames.Push(before, null)), argument.Value, evaluator.Domain(pi), stack.Rest) ?? normal;
            }

            before.Add(argument);
            rest = evaluator.Codomain(pi, argument.Value);
        }

        return normal;
    }

    private Computation? Commute(Computation stack, Value hole, Value holeType, Frames? after)
    {
        var inner = Commute(evaluator.Machine.Normalise(Computation.Forcing(hole)));
        var frames = Frames.ToList(inner.Stack);
        var split = frames.FindIndex(frames.FindLastIndex(frame => frame is Frame.Handling or Frame.Masking) + 1, frame => frame is Frame.Sequel);
        var resultType = split >= 0 && frames[split] is Frame.Sequel sequel ? evaluator.Eval(sequel.Variable.Type, sequel.Env)
            : evaluator.Force(holeType) is Value.U thunk && evaluator.Force(ThunkTypes.Open(thunk.Body).Type) is Value.F returner ? returner.Result
            : null;
        if (resultType is null || inner.Head is Head.Return)
        {
            return null;
        }

        split = split < 0 ? frames.Count : split;
        var quoter = new Quoter(evaluator);
        var result = new Binder(Binder.Unnamed, quoter.Quote(resultType));
        var remainder = quoter.Quote(new Computation(new Head.Code(new Term.Return(new Term.Var(result)), Env.Empty), Frames.Push(frames.GetRange(split, frames.Count - split), null)));
        var plugged = new Term.Apply(quoter.Quote(stack), new Term.Thunk(remainder, quoter.Quote(holeType)), Plicity.Explicit);
        return new Computation(inner.Head, Frames.Push(frames.GetRange(0, split), new Frames(new Frame.Sequel(result, plugged, Env.Empty), after)));
    }
}
