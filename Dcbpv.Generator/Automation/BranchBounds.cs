using Dcbpv.Generator.Automation.Arithmetic;
using Dcbpv.Generator.Core;
using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation;

/// <summary>
/// Lemmas that hold whichever arm of a match is taken: where the arms differ by constants, the match lies between the least and
/// the greatest. Each is proved from that match alone, so a sum of many conditionals needs no case for each combination.
/// </summary>
internal sealed class BranchBounds(Proof proof)
{
    private const int StepsOfALemma = 200_000;

    private readonly List<Definition> noted = [];
    private readonly Dictionary<int, Definition> byUnknown = [];

    /// <summary>A number is one of these results, by what has been established since <paramref name="start"/>.</summary>
    public void Note(Node node, List<Node> results, int start)
    {
        noted.Add(new Definition(node, results, [.. Enumerable.Range(start, proof.Established.Count - start).Select(i => proof.Established[i])]));
        byUnknown[node.Number.Terms[0].Variable] = noted[^1];
    }

    /// <summary>Says whether there was any new lemma.</summary>
    public bool EstablishAll()
    {
        var before = proof.Established.Count;

        // What was noted later lies inside what was noted earlier, so its lemma is needed first.
        foreach (var definition in Enumerable.Reverse(noted).Where(definition => definition.Range is null))
        {
            Establish(definition);
        }

        return proof.Established.Count > before;
    }

    private void Establish(Definition definition)
    {
        var facts = new List<Formula>(definition.Facts);
        var ranges = definition.Results.ConvertAll(result => RangeOf(result, facts));
        if (ranges.Count == 0 || !ranges.TrueForAll(range => (range.Least - ranges[0].Least).Terms.IsEmpty && (range.Most - range.Least).Terms.IsEmpty))
        {
            return;
        }

        var (node, least, most) = (definition.Node, ranges.OrderBy(range => range.Least.Offset).First().Least, ranges.OrderBy(range => range.Most.Offset).Last().Most);
        var lemma = Formula.Implies(node.Exists, Formula.And(Formula.AtMost(least, node.Number), Formula.AtMost(node.Number, most)));
        if (Solver.Prove(facts, lemma, StepsOfALemma, proof.Evaluator.Budget.Token) is Verdict.Proved proved)
        {
            proof.Establish(lemma, proved.Certificate);
            definition.Range = (least, most, lemma);
        }
    }

    /// <summary>The range of a result, where it holds a match that exists only inside this one.</summary>
    private (LinearSum Least, LinearSum Most) RangeOf(Node result, List<Formula> facts)
    {
        var (least, most) = (result.Number, result.Number);
        foreach (var (unknown, coefficient) in result.Number.Terms)
        {
            if (byUnknown.TryGetValue(unknown, out var inner) && inner is { Range: { } range, Node.Value: not Value.Variable }
                && (inner.Node == result || inner.Node.Exists != Formula.True))
            {
                var (low, high) = coefficient.Sign > 0 ? (range.Least, range.Most) : (range.Most, range.Least);
                (least, most) = (least + ((low - inner.Node.Number) * coefficient), most + ((high - inner.Node.Number) * coefficient));
                facts.Add(range.Lemma);
            }
        }

        return (least, most);
    }

    private sealed record Definition(Node Node, List<Node> Results, List<Formula> Facts)
    {
        public (LinearSum Least, LinearSum Most, Formula Lemma)? Range { get; set; }
    }
}
