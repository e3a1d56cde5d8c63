using Dcbpv.Generator.Core;

namespace Dcbpv.Tests.Oracle;

/// <summary>
/// Turns what the machine holds back into plain core terms, to be type-checked or printed. It recurses, so it is for small programs.
/// </summary>
/// <param name="normalise">Computes a type, which may be open. It is needed only for a mask at a computed function or interface type.</param>
internal sealed class Readback(Func<Term, Term>? normalise = null) : Rewriter
{
    /// <summary>The computation that a configuration stands for, which has the type of the configuration.</summary>
    public Term Fold(Configuration configuration)
    {
        var folded = configuration.M;
        for (var k = configuration.K; k is not null; k = k.Rest)
        {
            folded = k.Top.Plug(folded);
        }

        return Expand(folded);
    }

    public Term Expand(Term term) => Visit(term, null);

    protected override Term VisitAbbreviation(Term term, Bindings? s)
    {
        Changes++;
        return term switch
        {
            Captured t => Visit(t.Frames.Aggregate(t.Body, (hole, frame) => frame.Plug(hole)), s),
            Eliminated t => Eliminate(Visit(t.Type, s), t.Argument is null ? null : Visit(t.Argument, s), t.Index),
            _ => Expand(Closed.Unmark(term)),
        };
    }

    private Term Eliminate(Term type, Term? argument, int index) =>
        (type is Term.Pi or Term.Product || normalise is null ? type : normalise(type), argument) switch
        {
            (Term.Pi pi, { } value) => Visit(pi.Body, new Bindings(pi.Parameter, value, null)),
            (Term.Product product, null) => product.Fields[index].Body,
            _ => throw new InvalidOperationException("The type of a mask is not in normal form"),
        };
}
