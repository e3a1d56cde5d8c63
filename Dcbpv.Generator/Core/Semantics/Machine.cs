namespace Dcbpv.Generator.Core;

/// <summary>
/// Runs an open computation to its normal form by the β-laws of <c>fig:eqs</c>, read left to right. It stops at an operation without
/// a handler and never unrolls <c>μ</c> or a recursive <c>Div</c> definition, so no effect is performed, moved, copied or dropped.
/// </summary>
internal sealed class Machine(Evaluator evaluator)
{
    private readonly PatternMatcher matcher = new(evaluator);

    /// <summary>Reads off the head and arguments of a call without running anything, so that calls can be compared folded.</summary>
    public Computation Load(Term term, Env env)
    {
        Frames? stack = null;
        while (true)
        {
            switch (term)
            {
                case Term.At at:
                    term = at.Body;
                    break;
                case Term.Apply apply:
                    (term, stack) = (apply.Function, new Frames(new Frame.Argument(evaluator.Eval(apply.Argument, env), apply.Plicity), stack));
                    break;
                case Term.Force force:
                    return new Computation(new Head.Force(evaluator.Eval(force.Value, env)), stack);
                default:
                    return new Computation(new Head.Code(term, env), stack);
            }
        }
    }

    public Computation Normalise(Computation computation) => Run(computation.Head, computation.Stack, eagerly: false);

    /// <summary>The code of a block, or of a saturated call of a total definition, with nothing run.</summary>
    public Head.Code? BodyOf(Computation computation)
    {
        var stack = computation.Stack;
        var body = computation.Head switch
        {
            Head.Code { Term: Term.Let or Term.Return or Term.Match } code => code,
            Head.Force force when Callee(force.Thunk) is { MayDiverge: false } callee => Enter(callee, ref stack),
            _ => null,
        };
        return stack is null ? body : null;
    }

    /// <summary>Unrolls the <c>μ</c> or the recursive <c>Div</c> definition that a normal form stopped at, if it did.</summary>
    public Computation? Unroll(Computation stuck)
    {
        var stack = stuck.Stack;
        return stuck.Head switch
        {
            Head.Code { Term: Term.Mu mu } code => new(new Head.Code(mu.Body, code.Env.With(mu.Self, new Value.Thunk(new Term.Thunk(mu, mu.Self.Type), code.Env))), stack),
            Head.Force force when Callee(force.Thunk) is { MayDiverge: true } callee => new(Enter(callee, ref stack), stack),
            _ => null,
        };
    }

    /// <summary>The reduced result of a computation with the empty row.</summary>
    public Value RunTotal(Head head, Frames? stack, Closure type, bool eagerly)
    {
        while (true)
        {
            var normal = Run(head, stack, eagerly);
            if (normal is { Head: Head.Return returned, Stack: null })
            {
                return evaluator.Reduce(returned.Result);
            }

            // Outside its handlers a total computation performs nothing, so fig:dcbpvextrarule turns sequencing there into substitution.
            var frames = Frames.ToList(normal.Stack);
            var sequel = frames.FindIndex(frames.FindLastIndex(frame => frame is Frame.Handling) + 1, frame => frame is Frame.Sequel);
            if (sequel < 0 || frames[sequel] is not Frame.Sequel next)
            {
                return new Value.Run(normal, type);
            }

            var first = new Computation(normal.Head, Frames.Push(frames.GetRange(0, sequel), null));
            head = new Head.Return(new Value.Run(first, new Closure(next.Variable.Type, next.Env)));
            stack = Frames.Push(frames.GetRange(sequel, frames.Count - sequel), null);
        }
    }

    private Computation Run(Head head, Frames? stack, bool eagerly)
    {
        // A recursive call that gets no further than its own match stays folded; unfolded, it would hold another such call.
        Head? foldedHead = null;
        Frames? foldedStack = null;
        while (true)
        {
            evaluator.Budget.Step();
            Head? next;
            switch (head)
            {
                case Head.Code code:
                    next = Descend(code.Term, code.Env, ref stack, eagerly, out var stayedInCall);
                    foldedHead = stayedInCall ? foldedHead : null;
                    if (next is Head.Code)
                    {
                        return new Computation(next, stack);
                    }

                    break;
                case Head.Match match:
                    next = matcher.Choose(match);
                    if (next is null)
                    {
                        return foldedHead is null ? new Computation(head, stack) : new Computation(foldedHead, foldedStack);
                    }

                    break;
                case Head.Force force:
                    var thunk = evaluator.Force(force.Thunk);
                    head = ReferenceEquals(thunk, force.Thunk) ? head : new Head.Force(thunk);
                    var callee = Callee(thunk);
                    if (callee is { IsRecursive: true } && !evaluator.Budget.IsInCall)
                    {
                        return RunOrLeaveFolded(head, stack);
                    }

                    (foldedHead, foldedStack) = (callee is { IsRecursive: true } ? head : null, stack);
                    eagerly |= foldedHead is not null;
                    next = callee is null ? Open(thunk, ref stack) : callee is { MayDiverge: true, IsRecursive: true } ? null : (Head?)RunDirectly(thunk, ref stack) ?? Enter(callee.Value, ref stack);
                    break;
                case Head.Return returned:
                    foldedHead = null;
                    next = Deliver(returned.Result, ref stack);
                    break;
                default:
                    next = Dispatch((Head.Perform)head, ref stack);
                    break;
            }

            if (next is null)
            {
                return new Computation(head, stack);
            }

            head = next;
        }
    }

    private Computation RunOrLeaveFolded(Head call, Frames? stack) =>
        evaluator.Budget.Call(() => Run(call, stack, eagerly: true)) ?? new Computation(call, stack);

    /// <summary>Takes the transitions that look only at the term. It returns code only if that is in normal form.</summary>
    private Head Descend(Term term, Env env, ref Frames? stack, bool eagerly, out bool stayedInCall)
    {
        stayedInCall = true;
        while (true)
        {
            switch (term)
            {
                case Term.At at:
                    term = at.Body;
                    break;
                case Term.Apply apply:
                    var argument = Eval(apply.Argument, env, eagerly && apply.Plicity == Plicity.Explicit);
                    (term, stack) = (apply.Function, new Frames(new Frame.Argument(argument, apply.Plicity), stack));
                    break;
                case Term.Force force:
                    return new Head.Force(evaluator.Eval(force.Value, env));
                case Term.Return result:
                    stayedInCall = false;
                    return new Head.Return(Eval(result.Value, env, eagerly));
                case Term.Match match:
                    return new Head.Match(Eval(match.Scrutinee, env, eagerly), match, env);
                case Term.Let let:
                    (term, env) = (let.Body, env.With(let.Variable, Eval(let.Value, env, eagerly)));
                    break;
                case Term.Lambda lambda when Pop<Frame.Argument>(ref stack) is { } pushed:
                    (term, env) = (lambda.Body, env.With(lambda.Parameter, pushed.Value));
                    break;
                case Term.To to:
                    (term, stack) = (to.First, new Frames(new Frame.Sequel(to.Variable, to.Rest, env), stack));
                    break;
                case Term.Annotated annotated:
                    term = annotated.Body;
                    break;
                case Term.LetRec letRec:
                    (term, env) = (letRec.Body, Recursively(letRec.Definitions, env));
                    break;
                case Term.Project project:
                    (term, stack) = (project.Target, new Frames(new Frame.Projection(project.Index, project.Name), stack));
                    break;
                case Term.Object fields when Pop<Frame.Projection>(ref stack) is { } projection && projection.Index < fields.Fields.Length:
                    term = fields.Fields[projection.Index].Body;
                    break;
                case Term.Perform perform:
                    stayedInCall = false;
                    return new Head.Perform(perform.Operation, evaluator.Eval(perform.EffectArguments, env), evaluator.Eval(perform.Arguments, env));
                case Term.Handle handle:
                    evaluator.Handled.UnionWith(handle.Handler.Effects.Select(use => use.Effect));
                    (term, stack) = (handle.Body, new Frames(new Frame.Handling(handle.Handler, evaluator.Eval(handle.InitialState, env), env), stack));
                    break;
                case Term.Mask mask:
                    (term, stack) = (mask.Body, new Frames(new Frame.Masking(mask, env), stack));
                    break;
                case Term.Error:
                    stack = null;
                    return new Head.Return(new Value.Error());
                default:
                    return new Head.Code(term, env);
            }
        }
    }

    private Value Eval(Term term, Env env, bool eagerly) => eagerly ? evaluator.EvalEagerly(term, env) : evaluator.Eval(term, env);

    private Callable? Callee(Value thunk)
    {
        switch (thunk)
        {
            case Value.Global { Definition: { Extern: null } global } when evaluator.Pending?.MayUnfold(global) != false:
                return new Callable(global.Signature, global.Failed ? new Term.Error() : global.Body, Env.Empty, global.IsRecursive, global.MayDiverge);
            case Value.Local local:
                var definition = local.Group[local.Index];
                var mayDiverge = FlatRow.Of(evaluator, evaluator.Eval(definition.Signature.Row, local.Env)).Permits(Builtins.Div);
                return new Callable(definition.Signature, definition.Body, Recursively(local.Group, local.Env), IsRecursive: true, mayDiverge);
            default:
                return null;
        }
    }

    private Head.Return? RunDirectly(Value thunk, ref Frames? stack)
    {
        if (thunk is not Value.Global { Definition: { IsRecursive: true } definition } || !evaluator.Direct.IsWorthTrying)
        {
            return null;
        }

        var rest = stack;
        var arguments = new Value[definition.Signature.Parameters.Length];
        for (var i = 0; i < arguments.Length; i++)
        {
            if (Pop<Frame.Argument>(ref rest) is not { } argument)
            {
                return null;
            }

            arguments[i] = argument.Value;
        }

        if (evaluator.Direct.Try(definition, arguments) is not { } result)
        {
            return null;
        }

        stack = rest;
        return new Head.Return(result);
    }

    private static Head.Code Enter(Callable callee, ref Frames? stack)
    {
        var env = callee.Env;
        var parameters = callee.Signature.Parameters;
        for (var i = 0; i < parameters.Length; i++)
        {
            if (Pop<Frame.Argument>(ref stack) is not { } argument)
            {
                return new Head.Code(TermFactory.Lambdas(parameters.Skip(i), callee.Body), env);
            }

            env = env.With(parameters[i], argument.Value);
        }

        return new Head.Code(callee.Body, env);
    }

    /// <summary><c>force thunk M = M</c>.</summary>
    private Head? Open(Value thunk, ref Frames? stack) => thunk switch
    {
        Value.Thunk known => new Head.Code(known.Term.Body, known.Env),
        Value.Resumption resumption => Resume(resumption, ref stack),
        Value.Error => new Head.Code(new Term.Error(), Env.Empty),
        _ => null,
    };

    private Head Resume(Value.Resumption resumption, ref Frames? stack)
    {
        var rest = stack;
        var arguments = new Value[resumption.Handling.State.Length + 1];
        for (var i = 0; i < arguments.Length; i++)
        {
            if (Pop<Frame.Argument>(ref rest) is not { } argument)
            {
                return new Head.Code(new Quoter(evaluator).QuoteAsFunction(resumption), Env.Empty);
            }

            arguments[i] = argument.Value;
        }

        evaluator.Budget.Spend(resumption.Frames.Length);
        stack = Frames.Push(resumption.Frames, new Frames(resumption.Handling with { State = [.. arguments.Skip(1)] }, rest));
        return new Head.Return(arguments[0]);
    }

    /// <summary><c>return V to x in M = M[V/x]</c>, and the return clause of a handler.</summary>
    private static Head? Deliver(Value result, ref Frames? stack)
    {
        Head? next = stack?.Top switch
        {
            Frame.Sequel sequel => new Head.Code(sequel.Rest, sequel.Env.With(sequel.Variable, result)),
            Frame.Handling { Handler: var handler } handling => new Head.Code(handler.OnReturn, handling.Env.With(handler.State, handling.State).With(handler.Result, result)),
            Frame.Masking => new Head.Return(result),

            // Only an unreachable branch can apply a returner, and there it is stuck.
            _ => null,
        };
        stack = next is null ? stack : stack?.Rest;
        return next;
    }

    /// <summary>Hands an operation to the clause of its handler, if that is on the stack.</summary>
    private Head.Code? Dispatch(Head.Perform perform, ref Frames? stack)
    {
        var effect = perform.Operation.Effect;
        var passed = new List<Frame>();
        var occurrence = 0;
        for (var rest = stack; rest is not null; rest = rest.Rest)
        {
            evaluator.Budget.Step();
            if (rest.Top is Frame.Masking masking)
            {
                occurrence = Array.Find(masking.Mask.Routings, routing => routing.Effect == effect)?.Route(occurrence) ?? occurrence;
            }
            else if (rest.Top is Frame.Handling { Handler: var handler } handling
                && Array.Find(handler.Clauses, candidate => candidate.Operation == perform.Operation) is { } clause
                && occurrence-- == 0)
            {
                var env = handling.Env.With(handler.State, handling.State).With(clause.Parameters, perform.Arguments);
                stack = rest.Rest;
                return new Head.Code(clause.Body, env.With(clause.Resume, new Value.Resumption([.. passed], handling, new Closure(clause.Resume.Type, env))));
            }

            passed.Add(rest.Top);
        }

        return null;
    }

    /// <summary>Takes an argument or a projection off the stack; they reach through masks.</summary>
    private static T? Pop<T>(ref Frames? stack)
        where T : Frame
    {
        if (stack?.Top is T frame)
        {
            stack = stack.Rest;
            return frame;
        }

        var rest = stack?.Rest;
        if (stack?.Top is Frame.Masking masking && Pop<T>(ref rest) is { } beyond)
        {
            stack = new Frames(masking, rest);
            return beyond;
        }

        return null;
    }

    private static Env Recursively(LocalDefinition[] group, Env env) =>
        env.With([.. group.Select(definition => definition.Name)], [.. group.Select((_, index) => new Value.Local(group, index, env))]);

    private readonly record struct Callable(Signature Signature, Term Body, Env Env, bool IsRecursive, bool MayDiverge);
}
