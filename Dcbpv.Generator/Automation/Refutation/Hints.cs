using System.Numerics;
using Dcbpv.Generator.Automation.Arithmetic;
using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Automation;

/// <summary>What the solver's model suggests. It treats calls and products as unknowns, so its numbers are only a first guess.</summary>
internal sealed class Hints
{
    private const int LargestSize = 64;

    /// <summary>Numbers as the solver reads them, and one or zero for truth values. For a function, its result.</summary>
    public Dictionary<Value.Variable, BigInteger> Numbers { get; } = new(new SameObject<Value.Variable>());

    /// <summary>The same for fields of records, which have no variables until the record is opened.</summary>
    public List<(Value Field, BigInteger Number)> Fields { get; } = [];

    /// <summary>What it gave for calls such as <c>length(xs)</c>, which are worth trying as the sizes of lists and strings.</summary>
    public List<int> Sizes { get; } = [];

    public static Hints Of(FactSearch search, Verdict verdict)
    {
        var hints = new Hints();
        if (verdict is not Verdict.Refuted refuted)
        {
            return hints;
        }

        var model = Solver.Smallest(search.Proof.Established, refuted.Counterexample, search.Proof.Evaluator.Budget.Token);
        foreach (var (node, reading) in search.Atoms.Where(atom => atom.Reading != Reading.None))
        {
            var number = reading == Reading.Number ? model.Evaluate(node.Number) : model.Satisfies([node.Truth]) ? 1 : 0;
            if (node.Value is Value.Variable variable)
            {
                hints.Numbers[variable] = number;
            }
            else if (node.Value is Value.Run { Computation.Head: Head.Force { Thunk: Value.Variable function } })
            {
                hints.Numbers[function] = number;
            }
            else if (Projections.IsOfInput(search.Proof.Evaluator, node.Value))
            {
                hints.Fields.Add((node.Value, number));
            }
            else if (number > 0 && number <= LargestSize && !hints.Sizes.Contains((int)number))
            {
                hints.Sizes.Add((int)number);
            }
        }

        return hints;
    }
}
