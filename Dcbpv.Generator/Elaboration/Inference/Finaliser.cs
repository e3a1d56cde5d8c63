using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Puts solutions in place of metavariables, and refuses one that ended up outside the scope of a variable that it mentions.</summary>
internal sealed class Finaliser(Elaborator elaborator, Span span, HashSet<Binder> inScope) : TermRewriter
{
    protected override Term Free(Term.Var variable) => inScope.Contains(variable.Binder)
        ? variable
        : Refuse(TypeErrors.CannotInfer(variable.Binder.Span == default ? span : variable.Binder.Span, "a type here, since it would mention this before it is bound", "bind it first with 'let'"));

    protected override Term Unsolved(Term.Meta meta) => Refuse(TypeErrors.CannotInfer(((Unknown)meta.Variable).Span, "the type of this", "write it out"));

    /// <summary>Follows a long block or list in a loop, since a deep stack slows every garbage collection.</summary>
    protected override Term Copy(Term term)
    {
        Stack<Func<Term, Term>>? links = null;
        while (Link(term) is var (rebuild, rest))
        {
            (links ??= new()).Push(rebuild);
            term = rest;
        }

        var last = base.Copy(term);
        return links?.Aggregate(last, (rest, rebuild) => rebuild(rest)) ?? last;
    }

    private (Func<Term, Term> Rebuild, Term Next)? Link(Term term)
    {
        switch (term)
        {
            case Term.At at:
                return (rest => new Term.At(at.Span, rest), at.Body);
            case Term.Let let:
                var (value, named) = (Rewrite(let.Value), Bind(let.Variable));
                return (rest => new Term.Let(named, value, rest), let.Body);
            case Term.To { Motive: null } to:
                var (first, result) = (Rewrite(to.First), Bind(to.Variable));
                return (rest => new Term.To(first, result, rest), to.Rest);
            case Term.Construct { Arguments: [var head, Term.Construct tail] } cell:
                var (parameters, item) = (Rewrite(cell.Parameters), Rewrite(head));
                return (rest => new Term.Construct(cell.Constructor, parameters, [item, rest]), tail);
            default:
                return null;
        }
    }

    private Term.Error Refuse(Problem problem)
    {
        elaborator.Report(elaborator.HasFailed ? null : problem);
        return new Term.Error();
    }
}
