using Dcbpv.Generator.Core;

namespace Dcbpv.Tests.Oracle;

/// <summary><c>M[V/x]</c> for closed values, which need no renaming. It costs the size of the source text of <c>M</c>.</summary>
internal sealed class Substitution : Rewriter
{
    public static Term Apply(Term term, Binder variable, Term value) => Apply(term, new Bindings(variable, Closed.Mark(value), null));

    public static Term Apply(Term term, Bindings? bindings) => bindings is null ? term : new Substitution().Visit(term, bindings);

    protected override Term VisitAbbreviation(Term term, Bindings? s) => term switch
    {
        Captured t => new Captured(t.Frames, Visit(t.Body, s)),
        Eliminated t => new Eliminated(Visit(t.Type, s), t.Argument is null ? null : Visit(t.Argument, s), t.Index),
        _ => term,
    };
}
