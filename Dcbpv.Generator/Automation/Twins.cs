using Dcbpv.Generator.Core;
using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation;

/// <summary>Finds the unknowns of a proof that are the same value, such as two calls of <c>length(xs)</c>, and has them identified.</summary>
internal sealed class Twins(Proof proof)
{
    private readonly Evaluator evaluator = proof.Evaluator;
    private readonly WrittenEquality written = new(proof.Evaluator);
    private readonly Dictionary<(Reading, int), List<(Node Node, Value Form)>> met = [];

    /// <summary>Meets a value whose normal form is stuck. True if all that can be said of it is said of its twin.</summary>
    public bool Meet(Node node, Reading reading, Value stuck) => Meet(node, reading, stuck, Outline(stuck, 0), evaluator.Numbers.SameAtom);

    public bool MeetAsWritten(Node node, Reading reading) => Meet(node, reading, node.Value, ~Outline(node.Value, 3), AreAlike);

    private bool Meet(Node node, Reading reading, Value form, int outline, Func<Value, Value, bool> areSame)
    {
        var others = met.TryGetValue((reading, outline), out var known) ? known : met[(reading, outline)] = [];
        var isCovered = false;
        evaluator.Budget.Try(() =>
        {
            // A twin that exists only under a guard links this one to the others only there.
            for (var i = 0; i < others.Count && !isCovered; i++)
            {
                isCovered = areSame(others[i].Form, form) && proof.Identify(others[i].Node, node, reading) && others[i].Node.Exists == Formula.True;
            }
        });
        if (!isCovered)
        {
            others.Add((node, form));
        }

        return isCovered;
    }

    private bool AreAlike(Value left, Value right) => (left, right) switch
    {
        (Value.Run { Computation: { Head: Head.Match l, Stack: null } } a, Value.Run { Computation: { Head: Head.Match r, Stack: null } } b) =>
            written.Holds(l.Scrutinee, r.Scrutinee) && written.Holds(AsCode(l, a), AsCode(r, b)),
        _ => written.Holds(left, right),
    };

    private static Value.Run AsCode(Head.Match match, Value.Run run) => new(new Computation(new Head.Code(match.Term, match.Env), null), run.Type);

    /// <summary>A number that twins share. Below the top it holds only for values that are written alike.</summary>
    private static int Outline(Value value, int depth) => value switch
    {
        _ when depth < 0 => 0,
        Value.Variable variable => variable.Serial,
        Value.Number number => number.Amount.GetHashCode(),
        Value.Operate operate => Combined((int)operate.Operator, operate.Operands, depth),
        Value.Run { Computation.Head: Head.Force { Thunk: Value.Global global } } =>
            Combined(global.Definition.EqualityOf is null ? global.Definition.Origin.Span.Start : 0, Occurrences.PartsOf(value), depth),
        Value.Run { Computation.Head: Head.Match match } => Combined(match.Term.Arms.Length + 1_000, [match.Scrutinee], depth),
        _ => 0,
    } & int.MaxValue;

    private static int Combined(int head, IEnumerable<Value> parts, int depth) =>
        depth == 0 ? head : parts.Aggregate(head, (outline, part) => unchecked((outline * 31) + Outline(part, depth - 1)));
}
