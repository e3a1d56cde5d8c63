namespace Dcbpv.Generator.Core;

/// <summary>Occurs checks, which keep refinements from being circular.</summary>
internal sealed class Occurrences(Evaluator evaluator)
{
    /// <summary>Whether the value depends on the variable, directly or through what other variables are known to equal.</summary>
    public bool Mentions(Value value, Value.Variable variable) => value switch
    {
        Value.Number or Value.Primitive => false,
        Value.Variable { Definition: null } other when evaluator.Context.RefinementOf(other) is null => other.Binder == variable.Binder,
        Value.Construct construct => Mentions(construct.Parameters, variable) || Mentions(construct.Arguments, variable),
        Value.Sum { Polynomial.Summands: [var only] } => Mentions(only.Atom, variable),
        _ => Reads(value, variable.Binder),
    };

    public bool MentionsUnsolved(Value value) => Any(value, term => term is Term.Meta { Variable.Solution: null }, []);

    /// <summary>Whether reducing the value could meet the stuck value again.</summary>
    public bool Contains(Value value, Value.Delayed stuck)
    {
        evaluator.Budget.Step();
        var forced = evaluator.Force(value);
        return (forced is Value.Delayed && evaluator.Conversion.SameStuck(forced, stuck)) || PartsOf(forced).Any(part => Contains(part, stuck));
    }

    /// <summary>The values that a value holds outside any binder.</summary>
    public static IEnumerable<Value> PartsOf(Value value) => value switch
    {
        Value.Construct construct => construct.Arguments,
        Value.Tuple tuple => tuple.Items,
        Value.Data data => data.Arguments,
        Value.Operate operate => operate.Operands,
        Value.Sum sum => sum.Polynomial.Summands.Select(summand => summand.Atom),
        Value.Run { Computation: var run } => [.. Frames.ToList(run.Stack).OfType<Frame.Argument>().Select(frame => frame.Value), .. Scrutinee(run.Head)],
        _ => [],
    };

    private bool Mentions(Value[] values, Value.Variable variable)
    {
        evaluator.Budget.Step();
        foreach (var value in values)
        {
            if (Mentions(value, variable))
            {
                return true;
            }
        }

        return false;
    }

    private bool Reads(Value value, Binder binder) => Any(value, term => term is Term.Var use && use.Binder == binder, []);

    private static Value[] Scrutinee(Head head) => head switch
    {
        Head.Match match => [match.Scrutinee],
        Head.Force force => [force.Thunk],
        _ => [],
    };

    private bool Any(Value value, Func<Term, bool> predicate, HashSet<Binder> visited) => Subterms.Any(evaluator.Quote(value), term =>
        predicate(term)
        || (term is Term.Var use && evaluator.Context.Knows(use.Binder) && visited.Add(use.Binder)
            && evaluator.Context.VariableOf(use.Binder) is var variable && (variable.Definition ?? evaluator.Context.RefinementOf(variable)) is { } known
            && Any(known, predicate, visited)));
}
