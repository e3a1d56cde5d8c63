namespace Dcbpv.Generator.Core;

/// <summary>
/// The kernel's rules for computations (<c>fig:vcdepterms</c>, <c>fig:addsigma</c>). The arguments and projections around a term are carried
/// inwards as a stack (<c>fig:simplestacks</c>), so that a term in the midst of being run checks as well as one that was written.
/// </summary>
internal sealed class KernelComputations(Kernel kernel)
{
    private Evaluator Evaluator => kernel.Evaluator;

    public void Check(Term term, Value expected, Value row)
    {
        using var _ = kernel.Scope();
        var outer = kernel.At;
        Check(term, null, expected, row);
        kernel.At = outer;
    }

    /// <summary>The parameters that a thunk's row mentions are bound before anything runs.</summary>
    public void ThunkBody(Term body, Value type)
    {
        var (inner, row) = ThunkTypes.Hoist(Evaluator, type);
        if (row is not null)
        {
            Check(body, inner, row);
            return;
        }

        using var _ = kernel.Scope();
        var lambda = body.Unlocated() as Term.Lambda ?? throw kernel.Refusal("a thunk runs before its row is known");
        ThunkBody(lambda.Body, Under(lambda, (Value.Pi)inner));
    }

    private void Check(Term term, Elimination? stack, Value expected, Value row)
    {
        while (true)
        {
            Evaluator.Budget.Step();
            switch (term)
            {
                case Term.At at:
                    (kernel.At, term) = (at.Span, at.Body);
                    break;
                case Term.Apply apply:
                    var type = kernel.Values.Infer(apply.Argument, isErased: apply.Plicity != Plicity.Explicit);
                    (term, stack) = (apply.Function, new Elimination(apply, type, stack));
                    break;
                case Term.Project project:
                    (term, stack) = (project.Target, new Elimination(project, null, stack));
                    break;
                case Term.Let let:
                    kernel.Values.Check(let.Value, kernel.Values.Type(let.Variable.Type), let.Variable.IsErased);
                    kernel.Bind(let.Variable, Evaluator.Eval(let.Value));
                    term = let.Body;
                    break;
                case Term.To { Motive: null } to:
                    Check(to.First, new Value.F(kernel.Values.Type(to.Variable.Type)), row);
                    kernel.Admit(kernel.Refinement.EnterSequel(to).Binder);
                    term = to.Rest;
                    break;
                case Term.LetRec letRec:
                    kernel.Declarations.Check(letRec.Definitions);
                    term = letRec.Body;
                    break;
                case Term.Lambda lambda when stack is null:
                    (term, expected) = (lambda.Body, Under(lambda, kernel.As<Value.Pi>(expected)));
                    break;
                case Term.Lambda lambda when stack.Node is Term.Apply pushed:
                    Give(stack, lambda.Parameter, kernel.Values.Type(lambda.Parameter.Type));
                    kernel.Bind(lambda.Parameter, Evaluator.Eval(pushed.Argument));
                    (term, stack) = (lambda.Body, stack.Rest);
                    break;
                case Term.Object fields when stack?.Node is Term.Project projection && projection.Index < fields.Fields.Length:
                    (term, stack) = (fields.Fields[projection.Index].Body, stack.Rest);
                    break;
                case Term.Object fields when stack is null:
                    Object(fields, kernel.As<Value.Product>(expected), row);
                    return;
                case Term.Return result when stack is null:
                    kernel.Values.Check(result.Value, kernel.As<Value.F>(expected).Result);
                    return;
                case Term.Match match when stack is null && Selection.FieldOf(match) is { } field:
                    kernel.Demand(kernel.IsErased || match.Scrutinee is not Term.Erased, "an erased value is bound for run time");
                    kernel.Values.Check(match.Scrutinee, kernel.Values.Type(match.Arms[0].Pattern.Binder.Type));
                    kernel.Fits(new Value.F(Evaluator.Eval(field.Type)), expected);
                    return;
                case Term.Match match:
                    Match(match, stack, expected, row);
                    return;
                case Term.Error when kernel.IsOpen:
                    return;
                case Term.Diverge:
                    kernel.Effects.Permitted(Builtins.Div, row);
                    return;
                default:
                    kernel.Fits(Eliminate(term, stack, row), expected);
                    return;
            }
        }
    }

    private void Match(Term.Match match, Elimination? stack, Value expected, Value row) => new KernelMatch(kernel, match).Check(body => Check(body, stack, expected, row));

    /// <summary>The type of a head that shows its own, once the stack is applied to it.</summary>
    private Value Eliminate(Term head, Elimination? stack, Value row)
    {
        var sites = kernel.Calls.Sites.Count;
        var (type, headRow) = head is Term.Force force ? ThunkTypes.Open(kernel.As<Value.U>(kernel.Values.Infer(force.Value)).Body) : new ThunkBody(kernel.Effects.Infer(head, row), Value.Pure);
        var call = head is Term.Force callee ? kernel.Calls.SiteOf(callee.Value, sites) : null;
        for (; stack is not null; stack = stack.Rest)
        {
            if (stack.Node is Term.Apply apply)
            {
                var pi = kernel.As<Value.Pi>(type);
                var (argument, domain) = (Evaluator.Eval(apply.Argument), Evaluator.Domain(pi));
                Give(stack, pi.Parameter, domain);
                call?.Arguments.Add(new Sized(argument, domain));
                var codomain = Evaluator.Codomain(pi, argument);
                (type, headRow) = headRow is null ? ThunkTypes.Open(codomain) : new ThunkBody(codomain, headRow);
            }
            else
            {
                (type, call) = (Project((Term.Project)stack.Node, kernel.As<Value.Product>(type), row), null);
            }
        }

        (type, headRow) = headRow is null ? ThunkTypes.Hoist(Evaluator, type, forgetsStack: true) : new ThunkBody(type, headRow);
        kernel.Effects.Contained(headRow ?? throw kernel.Refusal("a row depends on a missing argument"), row);
        return type;
    }

    private void Give(Elimination pushed, Binder parameter, Value domain)
    {
        var apply = (Term.Apply)pushed.Node;
        kernel.Demand(apply.Plicity == parameter.Plicity, "an argument has the wrong plicity");
        kernel.Demand(kernel.IsErased || apply.Plicity != Plicity.Explicit || apply.Argument is not Term.Erased || kernel.Sorts.HoldsNoInformation(domain), "an argument that matters is erased");
        if (!kernel.Values.ProvesRequirement(parameter, apply.Argument, domain))
        {
            kernel.Values.Subsume(apply.Argument, pushed.ArgumentType ?? domain, domain);
        }
    }

    private Value Under(Term.Lambda lambda, Value.Pi pi)
    {
        var variable = kernel.Declare(lambda.Parameter, null);
        kernel.Demand(lambda.Parameter.Plicity == pi.Parameter.Plicity, "a parameter has the wrong plicity");
        kernel.Fits(Evaluator.Domain(pi), Evaluator.TypeOf(variable));
        kernel.Demand(!pi.Parameter.IsLinear || new Linearity(Evaluator, lambda.Parameter).IsStack(lambda.Body), "a stack is not linear");
        return Evaluator.Codomain(pi, variable);
    }

    private void Object(Term.Object fields, Value.Product product, Value row)
    {
        kernel.Demand(fields.Fields.Length == product.Fields.Length, "an object has the wrong number of fields");
        for (var i = 0; i < fields.Fields.Length; i++)
        {
            Check(fields.Fields[i].Body, new Products(Evaluator).FieldType(product, i, (earlier, type) => ThunkOf(fields.Fields[earlier].Body, type)), row);
        }
    }

    /// <summary>A type that depends on the thunk of what is being run is a dependent sequencing in disguise, and needs what that needs.</summary>
    private Value Project(Term.Project projection, Value.Product product, Value row)
    {
        kernel.Demand(projection.Index < product.Fields.Length, "there is no such field");
        return new Products(Evaluator).FieldType(product, projection.Index, (earlier, type) =>
        {
            kernel.Effects.MayDependOn(ThunkTypes.RowOf(Evaluator, kernel.As<Value.U>(type)), row);
            return ThunkOf(new Term.Project(projection.Target, earlier, product.Fields[earlier].Name), type);
        });
    }

    /// <summary>Checks a computation a second time, as a thunk in a type, on a copy since its binders are bound already.</summary>
    public Value ThunkOf(Term computation, Value type)
    {
        var copy = new TermRewriter().Rewrite(computation);
        using var _ = kernel.Erasing();
        ThunkBody(copy, kernel.As<Value.U>(type).Body);
        return Evaluator.Eval(new Term.Thunk(computation, Evaluator.Quote(type)));
    }

    /// <summary><c>V :: K</c>, with the type of <c>V</c> as found where it was written, or <c>j :: K</c>.</summary>
    private sealed record Elimination(Term Node, Value? ArgumentType, Elimination? Rest);
}
