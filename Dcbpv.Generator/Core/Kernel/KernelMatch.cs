namespace Dcbpv.Generator.Core;

/// <summary>The kernel's rule for <c>pm</c>: the patterns have the scrutinee's type and cover it, and each arm checks under what it reveals.</summary>
internal sealed class KernelMatch(Kernel kernel, Term.Match match)
{
    /// <summary>What the arm at hand is known to reveal, as far as its pattern has been found well typed.</summary>
    private Assumptions? entered;

    private Evaluator Evaluator => kernel.Evaluator;

    public void Check(Action<Term> checkBody)
    {
        var type = kernel.Values.Type(match.ScrutineeType);
        var isErased = match.Scrutinee is Term.Erased;
        kernel.Values.Check(match.Scrutinee, type, isErased);
        kernel.Demand(kernel.IsErased || !isErased || match.Arms.Length <= 1, "an erased value is tested");
        var scrutinee = Evaluator.Eval(match.Scrutinee);
        for (var i = 0; i < match.Arms.Length; i++)
        {
            using var _ = kernel.Scope();
            Arm(i, scrutinee, type, isErased, checkBody);
        }

        var missing = new Coverage(Evaluator, kernel.Client).FindMissing(scrutinee, type, Array.ConvertAll(match.Arms, arm => arm.Pattern));
        kernel.Demand(missing is null, "a case is missing");
    }

    private void Arm(int index, Value scrutinee, Value type, bool isErased, Action<Term> checkBody)
    {
        var (pattern, body) = match.Arms[index];
        kernel.Fits(type, kernel.Values.Type(pattern.Binder.Type));
        kernel.Admit(pattern.Binder);
        kernel.Demand(kernel.IsErased || !isErased || pattern.Binder.IsErased, "an erased value is bound for run time");
        kernel.UnlessUnreachable(() => entered, () =>
        {
            var sites = kernel.Calls.Sites;
            var first = sites.Count;
            kernel.Refinement.EnterArm(match, index, scrutinee, type, DeclareParts);
            entered = Evaluator.Context.Current;
            sites.GetRange(first, sites.Count - first).ForEach(site => site.Revealed ??= entered);
            checkBody(body);
        });
        if (Evaluator.Force(type) is Value.Sigma { IsMultiplicative: true })
        {
            kernel.Demand(pattern is Pattern.Tuple && new Linearity(Evaluator, pattern.Parts[^1].Binder).UsesOnce(body), "the computation of a multiplicative sum is not used linearly");
        }
    }

    private Value.Variable[] DeclareParts(Pattern pattern, Value type)
    {
        entered = Evaluator.Context.Current;
        switch (pattern)
        {
            case Pattern.Construct { Constructor: var constructor }:
                var data = kernel.As<Value.Data>(type);
                kernel.Demand(data.Declaration == constructor.Data, "a pattern has a constructor of another type");
                return Declare(pattern, constructor.Fields, Env.Empty.With(constructor.Data.Parameters, constructor.Data.ParametersAmong(data.Arguments)));
            case Pattern.Tuple:
                return Declare(pattern, kernel.As<Value.Sigma>(type).Items, kernel.As<Value.Sigma>(type).Env);
            case Pattern.Plus plus:
                kernel.Fits(type, Value.Nat);
                kernel.Demand(plus.Offset.Sign >= 0, "a pattern adds a negative number");
                return Declare(pattern, [new Binder(Binder.Unnamed, Builtins.Nat)], Env.Empty);
            case Pattern.Refl:
                kernel.As<Value.Id>(type);
                return Declare(pattern, [], Env.Empty);
            default:
                kernel.Fits(type, pattern is Pattern.Number ? Value.Int : Value.String);
                return Declare(pattern, [], Env.Empty);
        }
    }

    private Value.Variable[] Declare(Pattern pattern, Binder[] fields, Env env)
    {
        kernel.Demand(fields.Length == pattern.Parts.Length, "a pattern has the wrong number of parts");
        var variables = fields.Length == 0 ? [] : new Value.Variable[fields.Length];
        for (var i = 0; i < fields.Length; i++)
        {
            var part = pattern.Parts[i].Binder;
            kernel.Fits(Evaluator.Eval(fields[i].Type, env), kernel.Values.Type(part.Type));
            kernel.Demand(part.IsErased || !(fields[i].IsErased || pattern.Binder.IsErased), "an erased field is bound for run time");
            variables[i] = kernel.Bind(part);
            env = env.With(fields[i], variables[i]);
        }

        return variables;
    }
}
