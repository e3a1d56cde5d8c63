using System.Runtime.CompilerServices;

namespace Dcbpv.Generator.Core;

/// <summary>Tarjan's algorithm.</summary>
internal static class StronglyConnected
{
    /// <summary>The components that can be reached from the roots, each after those that it leads to.</summary>
    public static List<List<T>> Components<T>(IEnumerable<T> roots, Func<T, IEnumerable<T>> successors)
        where T : class
    {
        const int Finished = int.MaxValue;
        var components = new List<List<T>>();
        var order = new Dictionary<T, int>();
        var path = new List<T>();
        foreach (var root in roots)
        {
            Visit(root);
        }

        return components;

        int Visit(T node)
        {
            if (order.TryGetValue(node, out var known))
            {
                return known;
            }

            RuntimeHelpers.EnsureSufficientExecutionStack();
            var position = order[node] = path.Count;
            path.Add(node);
            var lowest = successors(node).Select(Visit).Append(position).Min();
            if (lowest < position)
            {
                return lowest;
            }

            var component = path.GetRange(position, path.Count - position);
            path.RemoveRange(position, component.Count);
            component.ForEach(member => order[member] = Finished);
            components.Add(component);
            return Finished;
        }
    }
}
