using Dcbpv.Generator.Core;
using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation;

/// <summary>Finds the unknowns of a proof that are the same value, such as two calls of <c>length(xs)</c>, and has them identified.</summary>
internal sealed class Twins(Proof proof)
{
    private readonly Evaluator evaluator = proof.Evaluator;
    private readonly WrittenEquality written = new(proof.Evaluator);
    private readonly Dictionary<(Reading, int), List<(Node Node, Value Form)>> met = [];
    private readonly Dictionary<Value, int> spellings = new(new SameObject<Value>());

    /// <summary>Meets a value whose normal form is stuck. True if all that can be said of it is said of its twin.</summary>
    public bool Meet(Node node, Reading reading, Value stuck) => Meet(node, reading, stuck, HeadOf(stuck) & int.MaxValue, evaluator.Numbers.SameAtom);

    public bool MeetAsWritten(Node node, Reading reading) => Meet(node, reading, node.Value, SpellingOf(node.Value) | int.MinValue, written.Holds);

    private bool Meet(Node node, Reading reading, Value form, int key, Func<Value, Value, bool> areSame)
    {
        var others = met.TryGetValue((reading, key), out var known) ? known : met[(reading, key)] = [];
        var isCovered = false;

        // A twin that exists only under a guard links this one to the others only there.
        for (var i = 0; i < others.Count && !isCovered; i++)
        {
            isCovered = areSame(others[i].Form, form) && proof.Identify(others[i].Node, node, reading) && others[i].Node.Exists == Formula.True;
        }

        if (!isCovered)
        {
            others.Add((node, form));
        }

        return isCovered;
    }

    /// <summary>A number that convertible stuck values share.</summary>
    private static int HeadOf(Value value) => value switch
    {
        Value.Operate operate => (int)operate.Operator + 1,
        Value.Run { Computation.Head: Head.Force { Thunk: Value.Global { Definition.EqualityOf: null } global } } => global.Definition.Origin.Span.Start,
        Value.Run { Computation.Head: Head.Match match } => match.Term.Arms.Length + (Projections.PositionIn(match.Term) * 1_000),
        _ => 0,
    };

    /// <summary>A number that values share if they are written alike.</summary>
    private int SpellingOf(Value value)
    {
        evaluator.Budget.Step();
        value = evaluator.ResolveMetas(value);
        if (!spellings.TryGetValue(value, out var spelling))
        {
            spelling = spellings[value] = value switch
            {
                Value.Variable variable => variable.Definition is { } definition ? SpellingOf(definition) : variable.Serial,
                Value.Number number => number.Amount.GetHashCode(),
                Value.Run { Computation.Head: Head.Code { Term: Term.Match match } code } run =>
                    SpellingOf(run with { Computation = new(new Head.Match(evaluator.Eval(match.Scrutinee, code.Env), match, code.Env), null) }),
                _ => Occurrences.PartsOf(value).Aggregate(HeadOf(value), (all, part) => unchecked((all * 31) + SpellingOf(part))),
            };
        }

        return spelling;
    }
}
