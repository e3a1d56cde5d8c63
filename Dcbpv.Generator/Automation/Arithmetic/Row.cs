using System.Numerics;
using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation.Arithmetic;

/// <summary>A tightened sum that must be nonnegative, with how it was derived.</summary>
internal sealed class Row
{
    private readonly Derivation derivation;

    private Row(LinearSum sum, Derivation derivation)
    {
        Sum = sum;
        this.derivation = derivation;
    }

    public LinearSum Sum { get; }

    /// <summary>The row that says what a comparison says.</summary>
    public static Row Assume(LinearSum sum, Formula comparison) => new(sum, new Assumed(comparison));

    /// <summary>Cancels a variable whose coefficients in the two rows have opposite signs.</summary>
    public static Row Cancel(int variable, Row first, Row second)
    {
        var (firstFactor, secondFactor) = (second.Steepness(variable), first.Steepness(variable));
        var sum = LinearSum.Combine(firstFactor, first.Sum, secondFactor, second.Sum).Tighten();
        return new(sum, new Combined(firstFactor, first.derivation, secondFactor, second.derivation));
    }

    public BigInteger Steepness(int variable) => BigInteger.Abs(Sum.CoefficientOf(variable));

    public bool BoundsBelow(int variable) => Sum.CoefficientOf(variable).Sign > 0;

    public bool HoldsIn(Model model, StepBudget budget)
    {
        budget.Spend(Cost.OfReading(Sum));
        return model.Evaluate(Sum).Sign >= 0;
    }

    /// <summary>
    /// The same row after a change of variables that maps the integer points onto themselves. Such a change keeps the common
    /// factor of every sum, so the cuts replay unchanged in the original variables, and the certificate need not mention it.
    /// </summary>
    public Row Restate(LinearSum sum) => new(sum, derivation);

    /// <summary>For a negative constant: the lemma that one of the comparisons behind it fails.</summary>
    public Lemma ToLemma()
    {
        var steps = Graph.PartsFirst([derivation], static (Derivation step, int index) =>
            step is Combined combined && index < 2 ? (index == 0 ? combined.First : combined.Second) : null);
        var positions = new Dictionary<Derivation, int>(steps.Count);
        var clause = new List<Formula>();
        var cuts = new List<Cut>();
        foreach (var assumed in steps.OfType<Assumed>())
        {
            positions.Add(assumed, positions.Count);
            clause.Add(Formula.Not(assumed.Comparison));
        }

        foreach (var combined in steps.OfType<Combined>())
        {
            positions.Add(combined, positions.Count);
            cuts.Add(new(combined.FirstFactor, positions[combined.First], combined.SecondFactor, positions[combined.Second]));
        }

        return new Lemma.CuttingPlanes([.. clause], [.. cuts]);
    }

    private abstract class Derivation;

    private sealed class Assumed(Formula comparison) : Derivation
    {
        public Formula Comparison { get; } = comparison;
    }

    private sealed class Combined(BigInteger firstFactor, Derivation first, BigInteger secondFactor, Derivation second) : Derivation
    {
        public BigInteger FirstFactor { get; } = firstFactor;

        public Derivation First { get; } = first;

        public BigInteger SecondFactor { get; } = secondFactor;

        public Derivation Second { get; } = second;
    }
}
