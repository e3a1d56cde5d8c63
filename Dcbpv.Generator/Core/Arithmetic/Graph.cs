namespace Dcbpv.Generator.Core.Arithmetic;

/// <summary>Walks formulas and proofs, which share their parts and may be too deep for recursion.</summary>
internal static class Graph
{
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
