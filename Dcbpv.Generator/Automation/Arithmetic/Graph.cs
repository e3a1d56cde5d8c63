using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation.Arithmetic;

/// <summary>Walks formulas and proofs, which share their parts and may be too deep for recursion.</summary>
internal static class Graph
{
    /// <summary>The claims within these formulas, each once and after its parts.</summary>
    public static List<Claim> ClaimsOf(IEnumerable<Formula> formulas) => PartsFirst(
        formulas.Select(formula => formula.Claim),
        static (claim, index) => claim is Claim.Both both && index < 2 ? (index == 0 ? both.Left : both.Right).Claim : null);

    /// <summary>A lemma, preceded by all that it rests on.</summary>
    public static List<Lemma> CertificateOf(Lemma conclusion) =>
        PartsFirst([conclusion], static (Lemma lemma, int index) => (lemma as Lemma.Resolution)?.Reasons.ElementAtOrDefault(index));

    /// <summary>Lists all that the roots reach, each node once and after its parts.</summary>
    /// <param name="roots">Where to start.</param>
    /// <param name="partAt">The part of a node at an index, or null past its last.</param>
    public static List<T> PartsFirst<T>(IEnumerable<T> roots, Func<T, int, T?> partAt)
        where T : class
    {
        var order = new List<T>();
        var seen = new HashSet<T>();
        var path = new Stack<(T Node, int Next)>();
        foreach (var root in roots)
        {
            Enter(root);
            while (path.Count > 0)
            {
                var (node, next) = path.Pop();
                if (partAt(node, next) is { } part)
                {
                    path.Push((node, next + 1));
                    Enter(part);
                }
                else
                {
                    order.Add(node);
                }
            }
        }

        return order;

        void Enter(T node)
        {
            if (seen.Add(node))
            {
                path.Push((node, 0));
            }
        }
    }
}
