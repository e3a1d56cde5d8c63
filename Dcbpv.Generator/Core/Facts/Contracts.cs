namespace Dcbpv.Generator.Core;

/// <summary>What <c>ensures</c> tells a caller.</summary>
internal sealed class Contracts(Evaluator evaluator)
{
    private readonly HashSet<Value> visited = new(new SameObject<Value>());

    /// <summary>The conditions of the <c>if</c>s that choose between values of which the solver knows nothing, such as lists.</summary>
    public List<Value> Choices { get; } = [];

    /// <summary>What is promised of a computation's result, if it ends in a call of a definition that promises something.</summary>
    public Value? PromiseOf(Term computation, Value result) => computation switch
    {
        Term.At at => PromiseOf(at.Body, result),
        Term.To to => PromiseOf(to.Rest, result),
        Term.Let let => PromiseOf(let.Body, result),
        Term.Mask mask => PromiseOf(mask.Body, result),
        Term.Apply or Term.Force => PromiseOf(evaluator.Machine.Load(computation, Env.Empty), result),
        _ => null,
    };

    public Value? PromiseOf(Value.Run call) => PromiseOf(call.Computation, call);

    /// <summary>
    /// Finds the promises of the total calls in a value as it was written, which unfolding them would lose.
    /// Each comes with the conditions under which its call is made.
    /// </summary>
    public void Gather(Value value, Value guard, List<(Value Guard, Value Promise)> found)
    {
        evaluator.Budget.Step();
        value = evaluator.ResolveMetas(value);
        if (value is Value.Number || (ReferenceEquals(guard, Value.True) && !visited.Add(value)))
        {
            return;
        }

        switch (value)
        {
            case Value.Variable variable when (variable.Definition ?? variable.Refinement) is { } known:
                Gather(known, Value.True, found);
                break;
            case Value.Operate { Operator: Operator.And or Operator.Or, Operands: [var left, var right] } connective:
                Gather(left, guard, found);
                Gather(right, Both(guard, connective.Operator == Operator.And ? left : new Value.Operate(Operator.Not, [left])), found);
                break;
            case Value.Run { Computation: { Head: Head.Code code, Stack: null } } run:
                GatherInside(code.Term.Unlocated(), code.Env, run.Type, guard, found);
                break;
            case Value.Run run when PromiseOf(run) is { } promise:
                found.Add((guard, promise));
                goto default;
            default:
                foreach (var part in Occurrences.PartsOf(value))
                {
                    Gather(part, guard, found);
                }

                break;
        }
    }

    private void GatherInside(Term computation, Env env, Closure type, Value guard, List<(Value Guard, Value Promise)> found)
    {
        Value Result(Term body, Env inner) => new Value.Run(evaluator.Machine.Load(body, inner), type);
        switch (computation)
        {
            case Term.Return returned:
                Gather(evaluator.Eval(returned.Value, env), guard, found);
                break;
            case Term.Let let:
                var bound = evaluator.Eval(let.Value, env);
                Gather(bound, guard, found);
                Gather(Result(let.Body, env.With(let.Variable, bound)), guard, found);
                break;
            case Term.Match match:
                var scrutinee = evaluator.Eval(match.Scrutinee, env);
                Gather(scrutinee, guard, found);
                if (ReferenceEquals(guard, Value.True) && match.ScrutineeType is Term.Data tested && tested.Declaration == Builtins.Bool && evaluator.Force(evaluator.Eval(type)) is not Value.Primitive)
                {
                    Choices.Add(scrutinee);
                }

                foreach (var arm in match.Arms)
                {
                    var inner = env;
                    if (new Refinement(evaluator).ConditionOf(arm.Pattern, scrutinee, ref inner) is not { } fits)
                    {
                        break;
                    }

                    if (evaluator.Force(fits).AsBool() != false)
                    {
                        Gather(Result(arm.Body, inner), Both(guard, fits), found);
                        guard = Both(guard, new Value.Operate(Operator.Not, [fits]));
                    }
                }

                break;
        }
    }

    private Value Both(Value guard, Value condition) => evaluator.Force(condition).AsBool() == true ? guard : new Value.Operate(Operator.And, [guard, condition]);

    private Value? PromiseOf(Computation call, Value result)
    {
        var callee = call.Head is Head.Force force ? evaluator.Resolve(force.Thunk) : null;
        if (((callee as Value.Global)?.Definition.Signature ?? (callee as Value.Variable)?.Contract) is not { Ensures: { } ensures } signature)
        {
            return null;
        }

        var frames = Frames.ToList(call.Stack);
        Value[] arguments = [.. frames.OfType<Frame.Argument>().Select(frame => frame.Value)];
        return frames.Count == arguments.Length && arguments.Length == signature.Parameters.Length
            ? evaluator.Eval(ensures.Condition, Env.Empty.With(signature.Parameters, arguments).With(ensures.Result, result))
            : null;
    }
}
