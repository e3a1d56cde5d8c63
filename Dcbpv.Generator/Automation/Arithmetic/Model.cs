using System.Numerics;
using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation.Arithmetic;

/// <summary>A value for every variable and proposition: zero or false unless set.</summary>
internal sealed class Model
{
    private readonly Dictionary<int, BigInteger> numbers = [];
    private readonly Dictionary<int, bool> truths = [];

    /// <summary>The distance from zero of the farthest number.</summary>
    public BigInteger Magnitude => numbers.Values.Aggregate(BigInteger.Zero, (most, value) => BigInteger.Max(most, BigInteger.Abs(value)));

    public BigInteger Number(int variable) => numbers.TryGetValue(variable, out var value) ? value : BigInteger.Zero;

    public bool Truth(int proposition) => truths.TryGetValue(proposition, out var value) && value;

    public void SetNumber(int variable, BigInteger value) => numbers[variable] = value;

    public void SetTruth(int proposition, bool value) => truths[proposition] = value;

    /// <summary>Takes over the values that another model has set.</summary>
    public void Include(Model other)
    {
        foreach (var number in other.numbers)
        {
            numbers[number.Key] = number.Value;
        }

        foreach (var truth in other.truths)
        {
            truths[truth.Key] = truth.Value;
        }
    }

    /// <summary>The values of just the unknowns of some formulas.</summary>
    public Model Within(IEnumerable<Formula> formulas)
    {
        var part = new Model();
        foreach (var claim in Graph.ClaimsOf(formulas))
        {
            if (claim is Claim.Proposition proposition)
            {
                part.SetTruth(proposition.Number, Truth(proposition.Number));
            }
            else if (claim is Claim.Nonnegative bound)
            {
                bound.Sum.Terms.ToList().ForEach(term => part.SetNumber(term.Variable, Number(term.Variable)));
            }
        }

        return part;
    }

    public BigInteger Evaluate(LinearSum sum)
    {
        var total = sum.Offset;
        foreach (var (variable, coefficient) in sum.Terms)
        {
            total += coefficient * Number(variable);
        }

        return total;
    }

    public bool Satisfies(IReadOnlyList<Formula> formulas)
    {
        var values = new Dictionary<Claim, bool>();
        foreach (var claim in Graph.ClaimsOf(formulas))
        {
            values[claim] = claim switch
            {
                Claim.Nonnegative bound => Evaluate(bound.Sum).Sign >= 0,
                Claim.Both both => Holds(both.Left) && Holds(both.Right),
                _ => Truth(((Claim.Proposition)claim).Number),
            };
        }

        return formulas.All(Holds);

        bool Holds(Formula formula) => values[formula.Claim] == formula.IsAffirmed;
    }
}
