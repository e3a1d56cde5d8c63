namespace Dcbpv.Generator.Core;

/// <summary>The kernel's rule for <c>pm</c>: the patterns have the scrutinee's type and cover it, and each arm checks under what it reveals.</summary>
internal sealed class KernelMatch(Kernel kernel, Term.Match match)
{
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
            using var _ = Evaluator.Context.Scope();
            Arm(i, scrutinee, type, isErased, checkBody);
        }

        kernel.Demand(new Coverage(Evaluator).FindMissing(scrutinee, type, Array.ConvertAll(match.Arms, arm => arm.Pattern)) is null, "a case is missing");
    }

    /// <summary>Substitution can make an arm impossible, and then nothing is asked of it.</summary>
    private void Arm(int index, Value scrutinee, Value type, bool isErased, Action<Term> checkBody)
    {
        var (pattern, body) = match.Arms[index];
        kernel.Fits(type, Evaluator.Eval(pattern.Binder.Type));
        pattern.Binders().ForEach(kernel.Admit);
        kernel.Demand(kernel.IsErased || !isErased || pattern.Binder.IsErased, "an erased value is bound for run time");
        kernel.Refinement.EnterArm(match, index, scrutinee, Node);
        var entered = Evaluator.Context.Current;
        try
        {
            if (!Evaluator.Context.IsContradictory)
            {
                checkBody(body);
            }
        }
        catch (KernelException)
        {
            Evaluator.Context.MoveTo(entered);
            if (!kernel.Prover.IsUnreachable())
            {
                throw;
            }
        }

        if (Evaluator.Force(type) is Value.Sigma { IsMultiplicative: true })
        {
            kernel.Demand(pattern is Pattern.Tuple && new Linearity(Evaluator, pattern.Parts[^1].Binder).IsStack(body), "the computation of a multiplicative sum is not used linearly");
        }
    }

    private void Node(Pattern pattern, Value type)
    {
        switch (pattern)
        {
            case var _ when Evaluator.Context.IsContradictory:
                break;
            case Pattern.Construct { Constructor: var constructor }:
                var data = kernel.As<Value.Data>(type);
                kernel.Demand(data.Declaration == constructor.Data, "a pattern has a constructor of another type");
                Parts(pattern, constructor.Fields, Env.Empty.With(constructor.Data.Parameters, constructor.Data.ParametersAmong(data.Arguments)));
                break;
            case Pattern.Tuple:
                Parts(pattern, kernel.As<Value.Sigma>(type).Items, kernel.As<Value.Sigma>(type).Env);
                break;
            case Pattern.Plus:
                kernel.Fits(type, Value.Nat);
                Parts(pattern, [new Binder(Binder.Unnamed, Builtins.Nat)], Env.Empty);
                break;
            case Pattern.Refl:
                kernel.As<Value.Id>(type);
                break;
            case Pattern.Number or Pattern.Text:
                kernel.Fits(type, pattern is Pattern.Number ? Value.Int : Value.String);
                break;
        }
    }

    private void Parts(Pattern pattern, Binder[] fields, Env env)
    {
        kernel.Demand(fields.Length == pattern.Parts.Length, "a pattern has the wrong number of parts");
        foreach (var (field, part) in fields.Zip(pattern.Parts, (field, part) => (field, part)))
        {
            var variable = Evaluator.Context.VariableOf(part.Binder);
            kernel.Fits(Evaluator.Eval(field.Type, env), Evaluator.TypeOf(variable));
            kernel.Demand(part.Binder.IsErased || !(field.IsErased || pattern.Binder.IsErased), "an erased field is bound for run time");
            env = env.With(field, variable);
        }
    }
}
