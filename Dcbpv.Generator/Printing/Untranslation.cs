using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Printing;

/// <summary>Strips from a term what the call-by-value and call-by-name translations add. The result is good for printing only.</summary>
internal sealed class Untranslation : TermRewriter
{
    public override Term Rewrite(Term term)
    {
        switch (term)
        {
            case Term.U or Term.F or Term.Uses or Term.Thunk or Term.Return:
                return Rewrite(Subterms.Parts(term)[0]);
            case Term.Force { Value: not Term.Global } force:
                return Rewrite(force.Value);
            case Term.To { Variable.Name: Binder.Unnamed } to when Subterms.Mentions(to.Rest, to.Variable):
                return Inlined(to.Variable, to.First, to.Rest);
            case Term.Let { Variable.Name: Binder.Unnamed } let when Subterms.Mentions(let.Body, let.Variable):
                return Inlined(let.Variable, let.Value, let.Body);
            default:
                return base.Rewrite(term);
        }
    }

    private Term Inlined(Binder variable, Term value, Term body)
    {
        Replace(variable, Rewrite(value));
        return Rewrite(body);
    }
}
