using Dcbpv.Generator.Core;
using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation;

/// <summary>The values that a failed attempt met and that might be worth splitting into cases.</summary>
internal sealed class Splits(Proof proof)
{
    private readonly Evaluator evaluator = proof.Evaluator;
    private readonly List<(Node Match, Node Scrutinee, bool WasEntered)> matches = [];
    private readonly List<Node> constrained = [];

    /// <summary>Whether a type has one constructor, which requires something.</summary>
    public static bool IsConstrained(DataDeclaration data) => data.Constructors is [{ Fields: [.., { Plicity: Plicity.Proof }] }];

    public void NoteMatch(Node match, Node scrutinee, bool wasEntered) => matches.Add((match, scrutinee, wasEntered));

    public void NoteVariable(Node variable, Value type)
    {
        if (type is Value.Data data && IsConstrained(data.Declaration))
        {
            constrained.Add(variable);
        }
    }

    /// <summary>Values of a type with one constructor that are only waiting to be taken apart, so that what it requires is known.</summary>
    public List<Node> Unopened()
    {
        var found = new List<Node>();
        foreach (var scrutinee in matches.Where(match => !match.WasEntered).Select(match => match.Scrutinee).Concat(constrained).Distinct())
        {
            evaluator.Budget.Try(() =>
            {
                if (evaluator.Force(scrutinee.Value) is Value.Variable or Value.Delayed && proof.Reduce(scrutinee, Reading.None) is var stuck
                    && stuck.Exists == Formula.True && HasOneForm(stuck.Value) && !found.Exists(other => evaluator.Conversion.Equal(other.Value, stuck.Value)))
                {
                    found.Add(stuck);
                }
            });
        }

        return found;
    }

    /// <summary>The condition of an <c>if</c> that chooses between values of which the solver knows nothing, such as lists.</summary>
    public Node? Choice()
    {
        Node? choice = null;
        evaluator.Budget.Try(() => choice = matches.Find(match => match.WasEntered && IsOpenChoice(match.Match, match.Scrutinee)).Scrutinee);
        return choice;
    }

    private bool IsOpenChoice(Node match, Node condition) =>
        condition.Exists == Formula.True && Readings.Of(evaluator, condition.Value) == Reading.Truth
        && evaluator.Numbers.TypeOf(match.Value) is null && evaluator.Force(condition.Value).AsBool() is null;

    /// <summary>A field of an unopened value is left for when that has been opened.</summary>
    private bool HasOneForm(Value stuck) =>
        stuck is not Value.Run { Computation.Head: Head.Match { Term.Arms: [{ Pattern: Pattern.Tuple or Pattern.Construct }] } }
        && evaluator.TypeOfStuck(stuck) is { } type && evaluator.Force(type) switch
        {
            Value.Data { Declaration: { Constructors.Length: 1, IsOpaque: false } data } => evaluator.Pending?.HasMembers(data) != false,
            var other => other is Value.Sigma,
        };
}
