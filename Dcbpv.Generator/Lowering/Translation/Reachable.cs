using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>What some terms or declarations lean on, directly or not, in their code or in their types.</summary>
internal static class Reachable
{
    /// <summary>Every part of some terms, and of the declarations that they lean on.</summary>
    public static List<Term> Closure(IEnumerable<Term> terms)
    {
        var own = Nodes(terms);
        return [.. own, .. Reach(own.SelectMany(Subterms.Named)).SelectMany(Nodes)];
    }

    public static List<Declaration> Reach(IEnumerable<Declaration> start) => Spread(start, user => Nodes(user).SelectMany(Subterms.Named));

    public static List<Declaration> Spread(IEnumerable<Declaration> start, Func<Declaration, IEnumerable<Declaration>> next)
    {
        var seen = new HashSet<Declaration>();
        var found = start.Where(seen.Add).ToList();
        for (var i = 0; i < found.Count; i++)
        {
            found.AddRange(next(found[i]).Where(seen.Add));
        }

        return found;
    }

    public static List<Term> Nodes(Declaration declaration) => Nodes(Subterms.Of(declaration));

    private static List<Term> Nodes(IEnumerable<Term> terms)
    {
        var nodes = new List<Term>();
        foreach (var term in terms)
        {
            Subterms.ForEach(term, nodes.Add);
        }

        return nodes;
    }
}
