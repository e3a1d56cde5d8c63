using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Core;

/// <summary>
/// Proves a definition's <c>ensures</c> of each result that its finished body can give. Recursive calls may be taken to keep it,
/// by induction if the definition terminates, and because it says nothing of a call that does not.
/// </summary>
/// <param name="evaluator">An evaluator for this check alone.</param>
/// <param name="report">Called with each claim that fails, while its facts are in scope.</param>
internal sealed class Postconditions(Evaluator evaluator, Action<Span, Value, ProofFailure> report)
{
    private readonly Refinement refinement = new(evaluator);

    private Context Context => evaluator.Context;

    public void Check(Definition definition, Postcondition ensures)
    {
        Array.ForEach(definition.Signature.Parameters, parameter => Context.Declare(parameter));
        Check(definition.Body, ensures, definition.Origin.Span);
    }

    private void Check(Term term, Postcondition ensures, Span span)
    {
        evaluator.Budget.Step();
        using var _ = Context.Scope();
        switch (term)
        {
            case Term.At at:
                Check(at.Body, ensures, at.Span);
                break;
            case Term.Let let:
                Context.Declare(let.Variable, evaluator.Eval(let.Value));
                Check(let.Body, ensures, span);
                break;
            case Term.To to:
                refinement.EnterSequel(to);
                Check(to.Rest, ensures, span);
                break;
            case Term.LetRec letRec:
                refinement.DefineLocals(letRec.Definitions);
                Check(letRec.Body, ensures, span);
                break;
            case Term.Match match:
                var scrutinee = evaluator.Eval(match.Scrutinee);
                for (var i = 0; i < match.Arms.Length; i++)
                {
                    using var arm = Context.Scope();
                    refinement.EnterArm(match, i, scrutinee);
                    Check(match.Arms[i].Body, ensures, span);
                }

                break;
            case Term.Mask mask:
                Check(mask.Body, ensures, span);
                break;
            case Term.Return returned:
                Prove(evaluator.Eval(returned.Value), ensures, span);
                break;
            case Term.Apply or Term.Force when IsTotalCall(term):
                Prove(evaluator.Eval(new Term.Run(term, ensures.Result.Type)), ensures, span);
                break;
            case not Term.Diverge:
                Prove(refinement.EnterSequel(new Term.To(term, ensures.Result.WithType(ensures.Result.Type), term)), ensures, span);
                break;
        }
    }

    private bool IsTotalCall(Term call)
    {
        var loaded = evaluator.Machine.Load(call, Env.Empty);
        if (loaded.Head is not Head.Force force
            || evaluator.Force((force.Thunk is Value.Global global ? evaluator.Eval(global.Definition.Signature.ThunkType()) : evaluator.TypeOfStuck(force.Thunk)) ?? Value.UnitType) is not Value.U type)
        {
            return false;
        }

        var body = ThunkTypes.Open(type.Body);
        for (var stack = loaded.Stack; body is { Row: null, Type: Value.Pi pi } && stack?.Top is Frame.Argument argument; stack = stack.Rest)
        {
            body = ThunkTypes.Open(evaluator.Codomain(pi, argument.Value));
        }

        return body.Row is { } row && FlatRow.Of(evaluator, row).IsPure;
    }

    private void Prove(Value result, Postcondition ensures, Span span)
    {
        var claim = evaluator.Eval(ensures.Condition, Env.Empty.With(ensures.Result, result));
        if (new Prover(evaluator).Attempt(claim) is { } failure)
        {
            report(span, claim, failure);
        }
    }
}
