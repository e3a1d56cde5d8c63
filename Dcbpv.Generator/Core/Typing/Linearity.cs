namespace Dcbpv.Generator.Core;

/// <summary>
/// The stack judgement <c>Γ; B ⊢ᵏ K : C</c> of <c>fig:simplestacks</c>, with complex stacks. The hole is a thunk variable,
/// and a computation is a stack if it forces that variable exactly once, before it has any other effect.
/// </summary>
internal sealed class Linearity(Evaluator evaluator, Binder hole)
{
    public bool IsStack(Term term)
    {
        evaluator.Budget.Step();
        return term switch
        {
            Term.At at => IsStack(at.Body),
            Term.Annotated { Coercion: null } annotated => IsStack(annotated.Body),

            // nil
            Term.Force { Value: Term.Var variable } => variable.Binder == hole,

            // [·] to x in M :: K, which for a total hole is a let
            Term.To to => IsStack(to.First) && IsFree(to.Rest),
            Term.Let { Value: Term.Run run } let when IsFree(let.Body) => IsStack(run.Computation),

            // j :: K and V :: K
            Term.Project project => IsStack(project.Target),
            Term.Apply apply when IsFree(apply.Argument) => IsStack(apply.Function),

            // One stack after another, and V ⊗ K
            Term.Apply apply => IsFree(apply.Function) && ParameterOf(apply.Function) is { IsLinear: true } && IsThunkOfStack(apply.Argument),
            Term.Return { Value: Term.Tuple { Items: [.., var last] } pair } =>
                evaluator.Force(evaluator.Eval(pair.Type)) is Value.Sigma { IsMultiplicative: true } && pair.Items.Take(pair.Items.Length - 1).All(IsFree) && IsThunkOfStack(last),

            // Complex stacks
            Term.Let let => IsFree(let.Value) && IsStack(let.Body),
            Term.LetRec letRec => letRec.Definitions.All(definition => IsFree(definition.Body)) && IsStack(letRec.Body),
            Term.Match { Scrutinee: Term.Run run } match when match.Arms.All(arm => IsFree(arm.Body)) => IsStack(run.Computation),
            Term.Match match => IsFree(match.Scrutinee) && match.Arms.All(arm => IsStack(arm.Body)),
            Term.Lambda lambda => IsStack(lambda.Body),
            Term.Object fields => fields.Fields.All(field => IsStack(field.Body)),
            _ => false,
        };
    }

    private bool IsThunkOfStack(Term value) => value is Term.Var variable ? variable.Binder == hole : value is Term.Thunk thunk && IsStack(thunk.Body);

    /// <summary>Annotations do not count: inference may copy the hole into one, where it never runs.</summary>
    private bool IsFree(Term term)
    {
        evaluator.Budget.Step();
        return term is Term.Var variable ? variable.Binder != hole : Subterms.Parts(term).All(IsFree);
    }

    /// <summary>The parameter that a call, as far as it goes, takes next.</summary>
    private Binder? ParameterOf(Term call) => (TypeOf(call) as Value.Pi)?.Parameter;

    private Value? TypeOf(Term call) => call switch
    {
        Term.Force force when evaluator.TypeOfStuck(evaluator.Eval(force.Value)) is { } type && evaluator.Force(type) is Value.U thunk => Opened(thunk.Body),
        Term.Apply apply when TypeOf(apply.Function) is Value.Pi pi => Opened(evaluator.Codomain(pi, evaluator.Eval(apply.Argument))),
        _ => null,
    };

    private Value Opened(Value body) => evaluator.Force(ThunkTypes.Open(body).Type);
}
