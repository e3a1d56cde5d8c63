namespace Dcbpv.Generator.Core;

/// <summary>
/// The stack judgement <c>Γ; B ⊢ᵏ K : C</c> of <c>fig:simplestacks</c>, with complex stacks. The hole is a thunk variable,
/// and a computation is a stack if it forces that variable exactly once, before it has any other effect.
/// </summary>
internal sealed class Linearity(Evaluator evaluator, Binder hole)
{
    /// <summary>Whether it keeps the <see cref="StackLaw"/>. <c>V ⊗ K</c> does not: it returns before its hole has any effect.</summary>
    public bool IsStack(Term term) => IsLinear(term, allowsPairs: new StackLaw(evaluator).IsTrivial(evaluator.Eval(hole.Type)));

    /// <summary>Whether it is a stack but for multiplicative pairs, which may hand the hole on.</summary>
    public bool UsesOnce(Term term) => IsLinear(term, allowsPairs: true);

    private bool IsLinear(Term body, bool allowsPairs)
    {
        return Runs(body);

        bool Runs(Term term)
        {
            evaluator.Budget.Step();
            return term switch
            {
                Term.At at => Runs(at.Body),
                Term.Annotated { Coercion: null } annotated => Runs(annotated.Body),

                // nil
                Term.Force { Value: Term.Var variable } => variable.Binder == hole,

                // [·] to x in M :: K, which for a total hole is a let
                Term.To to => Runs(to.First) && IsFree(to.Rest),
                Term.Let { Value: Term.Run run } let when IsFree(let.Body) => Runs(run.Computation),

                // j :: K and V :: K
                Term.Project project => Runs(project.Target),
                Term.Apply apply when IsFree(apply.Argument) => Runs(apply.Function),

                // One stack after another, and V ⊗ K
                Term.Apply apply => IsFree(apply.Function) && TakesHole(apply.Function) && Holds(apply.Argument),
                Term.Return { Value: Term.Tuple { Items: [.., var last] } pair } => allowsPairs
                    && evaluator.Force(evaluator.Eval(pair.Type)) is Value.Sigma { IsMultiplicative: true }
                    && pair.Items.Take(pair.Items.Length - 1).All(IsFree) && Holds(last),

                // Complex stacks
                Term.Let let => IsFree(let.Value) && Runs(let.Body),
                Term.LetRec letRec => letRec.Definitions.All(definition => IsFree(definition.Body)) && Runs(letRec.Body),
                Term.Match { Scrutinee: Term.Run run } match when match.Arms.All(arm => IsFree(arm.Body)) => Runs(run.Computation),
                Term.Match match => IsFree(match.Scrutinee) && match.Arms.All(arm => Runs(arm.Body)),
                Term.Lambda lambda => Runs(lambda.Body),
                Term.Object fields => fields.Fields.All(field => Runs(field.Body)),
                _ => false,
            };
        }

        bool Holds(Term value) => value is Term.Var variable ? variable.Binder == hole : value is Term.Thunk thunk && Runs(thunk.Body);
    }

    /// <summary>Whether a function is a stack in its next argument, and has no effect before it takes that.</summary>
    private bool TakesHole(Term function) => function switch
    {
        Term.At at => TakesHole(at.Body),
        Term.Annotated { Coercion: null } annotated => TakesHole(annotated.Body),
        Term.Let let => TakesHole(let.Body),
        Term.LetRec letRec => TakesHole(letRec.Body),
        Term.Match match => match.Arms.All(arm => TakesHole(arm.Body)),
        Term.Lambda lambda => new Linearity(evaluator, lambda.Parameter).IsStack(lambda.Body),
        _ => TypeOf(function) is Value.Pi { Parameter.IsLinear: true },
    };

    /// <summary>Annotations do not count: inference may copy the hole into one, where it never runs.</summary>
    private bool IsFree(Term term)
    {
        evaluator.Budget.Step();
        return term is Term.Var variable ? variable.Binder != hole : Subterms.Parts(term).All(IsFree);
    }

    private Value? TypeOf(Term call) => call switch
    {
        Term.Force force when evaluator.TypeOfStuck(evaluator.Eval(force.Value)) is { } type && evaluator.Force(type) is Value.U thunk => Opened(thunk.Body),
        Term.Apply apply when TypeOf(apply.Function) is Value.Pi pi => Opened(evaluator.Codomain(pi, evaluator.Eval(apply.Argument))),
        _ => null,
    };

    private Value Opened(Value body) => evaluator.Force(ThunkTypes.Open(body).Type);
}
