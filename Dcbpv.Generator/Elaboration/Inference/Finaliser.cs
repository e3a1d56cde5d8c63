using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Puts solutions in place of metavariables, and refuses one that ended up outside the scope of a variable that it mentions.</summary>
internal sealed class Finaliser(Elaborator elaborator, Span span, HashSet<Binder> inScope) : TermRewriter
{
    private readonly Stack<Term> links = new();

    protected override Term Free(Term.Var variable) => inScope.Contains(variable.Binder)
        ? variable
        : Refuse(TypeErrors.CannotInfer(variable.Binder.Span == default ? span : variable.Binder.Span, "a type here, since it would mention this before it is bound", "bind it first with 'let'"));

    protected override Term Unsolved(Term.Meta meta) => Refuse(TypeErrors.CannotInfer(((Unknown)meta.Variable).Span, "the type of this", "write it out"));

    /// <summary>Follows a long block or list in a loop, since a deep stack slows every garbage collection.</summary>
    protected override Term Copy(Term term)
    {
        var outer = links.Count;
        while (Link(term) is var (link, next))
        {
            links.Push(link);
            term = next;
        }

        var rest = base.Copy(term);
        while (links.Count > outer)
        {
            rest = links.Pop() switch
            {
                Term.At at => at with { Body = rest },
                Term.Let let => let with { Body = rest },
                Term.To to => to with { Rest = rest },
                var cell => (Term.Construct)cell with { Arguments = [((Term.Construct)cell).Arguments[0], rest] },
            };
        }

        return rest;
    }

    /// <summary>Copies all of a link but its last part.</summary>
    private (Term Link, Term Next)? Link(Term term) => term switch
    {
        Term.At at => (at, at.Body),
        Term.Let let => (let with { Value = Rewrite(let.Value), Variable = Bind(let.Variable) }, let.Body),
        Term.To { Motive: null } to => (to with { First = Rewrite(to.First), Variable = Bind(to.Variable) }, to.Rest),
        Term.Construct { Arguments: [var head, Term.Construct tail] } cell => (cell with { Parameters = Rewrite(cell.Parameters), Arguments = [Rewrite(head)] }, tail),
        _ => null,
    };

    private Term.Error Refuse(Problem problem)
    {
        elaborator.Report(elaborator.HasFailed ? null : problem);
        return new Term.Error();
    }
}
