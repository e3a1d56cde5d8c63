using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation.Arithmetic;

/// <summary>Sorts formulas into groups that share no variable or proposition, and so can be solved apart.</summary>
internal static class IndependentGroups
{
    /// <summary>The indices in each group, ascending. The group of the first formula comes first.</summary>
    public static List<List<int>> Of(IReadOnlyList<Formula> formulas)
    {
        var leaders = new List<int>();
        var claimNodes = new Dictionary<Claim, int>();
        var variableNodes = new Dictionary<int, int>();
        foreach (var claim in Graph.ClaimsOf(formulas))
        {
            var node = claimNodes[claim] = leaders.Count;
            leaders.Add(node);
            if (claim is Claim.Both both)
            {
                Join(node, claimNodes[both.Left.Claim]);
                Join(node, claimNodes[both.Right.Claim]);
            }
            else if (claim is Claim.Nonnegative bound)
            {
                foreach (var (variable, _) in bound.Sum.Terms)
                {
                    Join(node, variableNodes.TryGetValue(variable, out var earlier) ? earlier : variableNodes[variable] = node);
                }
            }
        }

        return [.. Enumerable.Range(0, formulas.Count)
            .Where(index => index == 0 || formulas[index] != Formula.True)
            .GroupBy(index => Leader(claimNodes[formulas[index].Claim]))
            .Select(group => group.ToList())];

        void Join(int node, int other) => leaders[Leader(node)] = Leader(other);

        int Leader(int node)
        {
            while (leaders[node] != node)
            {
                leaders[node] = leaders[leaders[node]];
                node = leaders[node];
            }

            return node;
        }
    }
}
