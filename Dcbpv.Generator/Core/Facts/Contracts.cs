namespace Dcbpv.Generator.Core;

/// <summary>What <c>ensures</c> tells a caller.</summary>
internal static class Contracts
{
    /// <summary>What is promised of a computation's result, if it ends in a call of a definition that promises something.</summary>
    public static Value? PromiseOf(Evaluator evaluator, Term computation, Value result)
    {
        for (var env = Env.Empty; ;)
        {
            switch (computation = computation.Unlocated())
            {
                case Term.To to:
                    (computation, env) = (to.Rest, env.With(to.Variable, evaluator.Context.Fresh(to.Variable, env)));
                    break;
                case Term.Let let:
                    (computation, env) = (let.Body, env.With(let.Variable, evaluator.Eval(let.Value, env)));
                    break;
                case Term.Mask mask:
                    computation = mask.Body;
                    break;
                default:
                    return computation is Term.Apply or Term.Force ? PromiseOf(evaluator, evaluator.Machine.Load(computation, env), result) : null;
            }
        }
    }

    public static Value? PromiseOf(Evaluator evaluator, Computation call, Value result)
    {
        var callee = call.Head is Head.Force force ? evaluator.Resolve(force.Thunk) : null;
        var signature = (callee as Value.Global)?.Definition.Signature ?? (callee as Value.Variable)?.Contract;
        if (signature?.Ensures is not { } ensures || Frames.Arguments(call.Stack) is not { } arguments || arguments.Length != signature.Parameters.Length)
        {
            return null;
        }

        return callee is Value.Global global && evaluator.Pending?.MayTrust(global.Mention) == false
            ? null
            : evaluator.Eval(ensures.Condition, Env.Empty.With(signature.Parameters, arguments).With(ensures.Result, result));
    }
}
