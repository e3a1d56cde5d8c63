using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Core;

/// <summary>
/// Proves a definition's <c>ensures</c> of each result that its finished body can give. Recursive calls may be taken to keep it,
/// by induction if the definition terminates, and because it says nothing of a call that does not.
/// </summary>
/// <remarks>The kernel has checked the body by now, and has logged every call in it.</remarks>
internal sealed class Postconditions(Kernel kernel, Definition definition, Postcondition ensures)
{
    /// <summary>Into how many paths the branches in the midst of a body may be followed, before their results are taken as unknown.</summary>
    private const int MostSplits = 64;

    private readonly Evaluator evaluator = kernel.Evaluator;
    private readonly Refinement refinement = kernel.Refinement;
    private readonly HashSet<Span> reported = [];

    private Context Context => evaluator.Context;

    public void Check()
    {
        using var _ = Context.Scope();
        Array.ForEach(definition.Signature.Parameters, parameter => Context.Declare(parameter));
        Check(definition.Body, null, MostSplits, definition.Origin.Span);
    }

    /// <summary>Follows each path through a computation, and then through the sequels that wait for its result.</summary>
    private void Check(Term term, Sequel? sequel, int splits, Span span)
    {
        evaluator.Budget.Step();
        using var _ = Context.Scope();
        switch (term)
        {
            case Term.At at:
                Check(at.Body, sequel, splits, at.Span);
                break;
            case Term.Let let:
                Context.Declare(let.Variable, evaluator.Eval(let.Value));
                Check(let.Body, sequel, splits, span);
                break;
            case Term.To { Motive: null } to when Branches(to.First) is > 1 and var branches && branches <= splits:
                Check(to.First, new Sequel(to.Variable, to.Rest, sequel), splits / branches, span);
                break;
            case Term.To to:
                refinement.EnterSequel(to);
                Check(to.Rest, sequel, splits, span);
                break;
            case Term.LetRec letRec:
                Array.ForEach(letRec.Definitions, local => Context.Declare(local.Name));
                refinement.DefineLocals(letRec.Definitions);
                Check(letRec.Body, sequel, splits, span);
                break;
            case Term.Match match:
                var scrutinee = evaluator.Eval(match.Scrutinee);
                for (var i = 0; i < match.Arms.Length; i++)
                {
                    using var arm = Context.Scope();
                    refinement.EnterArm(match, i, scrutinee, evaluator.Eval(match.ScrutineeType));
                    Check(match.Arms[i].Body, sequel, splits, span);
                }

                break;
            case Term.Mask mask:
                Check(mask.Body, sequel, splits, span);
                break;
            case Term.Handle handle when sequel is null:
                CheckHandler(handle, splits, span);
                break;
            case not Term.Diverge:
                var variable = sequel?.Variable ?? ensures.Result.WithType(ensures.Result.Type);
                var known = term is Term.Return returned ? returned.Value : IsTotalCall(term) ? new Term.Run(term, variable.Type) : null;
                var result = known is null ? refinement.EnterSequel(new Term.To(term, variable, term)) : Context.Declare(variable, evaluator.Eval(known));
                if (sequel is null)
                {
                    Prove(result.Definition ?? result, span);
                }
                else
                {
                    Check(sequel.Rest, sequel.Next, splits, span);
                }

                break;
        }
    }

    /// <summary>Every result comes out of a clause, and what <c>resume</c> gives came out of one earlier.</summary>
    private void CheckHandler(Term.Handle handle, int splits, Span span)
    {
        var handler = handle.Handler;
        Array.ForEach(handler.State, state => Context.Declare(state));
        Check(new Term.To(handle.Body, handler.Result, handler.OnReturn), null, 1, span);
        foreach (var (_, parameters, resume, body) in handler.Clauses)
        {
            using var _ = Context.Scope();
            Array.ForEach(parameters, parameter => Context.Declare(parameter));
            Context.Declare(resume).Contract = new Signature([resume.WithType(Builtins.UnitType), .. handler.State], handler.Type, Builtins.Pure, null) { Ensures = ensures };
            Check(body, null, splits, span);
        }
    }

    private static int Branches(Term computation) => computation.Unlocated() switch
    {
        Term.Match match => match.Arms.Sum(arm => Branches(arm.Body)),
        Term.To to => Branches(to.Rest),
        Term.Let let => Branches(let.Body),
        _ => 1,
    };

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

    private void Prove(Value result, Span span)
    {
        var claim = evaluator.Eval(ensures.Condition, Env.Empty.With(ensures.Result, result));
        if (!reported.Contains(span) && !Proof.Finds(kernel.Client, evaluator, claim))
        {
            reported.Add(span);
            kernel.Report(new Finding.BrokenPromise(span, definition, claim));
        }
    }

    private sealed record Sequel(Binder Variable, Term Rest, Sequel? Next);
}
