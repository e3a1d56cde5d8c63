using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Automation;

/// <summary>
/// Looks for values of the variables in scope on which a claim is false. It believes nothing that it has not run: with the variables
/// set and no assumption in force, the claim must compute to <c>false</c> and every assumption to <c>true</c>.
/// </summary>
internal sealed class Counterexamples(Evaluator evaluator, Value claim, Hints hints)
{
    private const int MostOverruns = 3;
    private const int MostSteps = 400_000;
    private const int LargestShown = 200;

    private Context Context => evaluator.Context;

    /// <summary>The values of those variables that can be shown, or null if no trial refutes the claim.</summary>
    public List<(Value.Variable Variable, Value Value)>? Find(List<Value.Variable> shown, int trials)
    {
        List<(Value.Variable, Value)>? found = null;
        var (end, overruns) = (evaluator.Budget.Steps + MostSteps, 0);
        for (var trial = 0; trial < trials && found is null && overruns < MostOverruns && evaluator.Budget.Steps < end; trial++)
        {
            using var _ = Context.Scope();
            var guesses = new Guesses(evaluator, hints, trial);
            overruns += evaluator.Budget.Try(() => found = Refutes(guesses) ? ValuesOf(shown) : null) ? 0 : 1;
        }

        return found;
    }

    private bool Refutes(Guesses guesses)
    {
        var all = FreeVariables.Of(evaluator, [claim, .. AssumptionsUpTo(null).SelectMany(Mentioned)]).Inputs.OrderBy(input => input.Serial).ToList();

        // What a pattern took from the result of a call is found by running the call.
        var computed = FreeVariables.Of(evaluator, Context.Rewrites?.All.Select(rewrite => rewrite.Result).Where(result => result is Value.Construct or Value.Tuple) ?? []).Inputs;
        var assumptions = new List<Assumption>();
        foreach (var inputs in new[] { all.Except(computed, new SameObject<Value.Variable>()), computed })
        {
            var start = assumptions.Count == 0 ? null : Context.Current;
            if (!inputs.All(guesses.Assign))
            {
                return false;
            }

            assumptions.AddRange(AssumptionsUpTo(start));
            KeepOnlyRefinements();
            assumptions.OfType<Assumption.Equation>().Where(_ => computed.Count > 0).ToList().ForEach(Context.Assume);
            KeepOnlyRefinements();
        }

        return evaluator.Force(claim).AsBool() == false && assumptions.TrueForAll(Holds);
    }

    private List<Assumption> AssumptionsUpTo(Assumptions? start)
    {
        var found = new List<Assumption>();
        for (var known = Context.Current; known is not null && known != start; known = known.Earlier)
        {
            found.Add(known.Latest);
        }

        found.Reverse();
        return found;
    }

    private static IEnumerable<Value> Mentioned(Assumption assumption) => assumption switch
    {
        Assumption.Declared declared => [declared.Variable],
        Assumption.Condition condition => [condition.Test],
        Assumption.Equation equation => [equation.Left, equation.Right],
        Assumption.Unmatched unmatched => [unmatched.Scrutinee],
        _ => [],
    };

    /// <summary>Leaves the variables with their values, and nothing else assumed.</summary>
    private void KeepOnlyRefinements()
    {
        var refinements = new Stack<Equality>();
        for (var known = Context.Solved; known is not null; known = known.Earlier)
        {
            if (known.Latest is Equality.Refined)
            {
                refinements.Push(known.Latest);
            }
        }

        Context.MoveTo(null);
        refinements.ToList().ForEach(refined => Context.Assume(new Assumption.Given(refined)));
    }

    private bool Holds(Assumption assumption) => assumption switch
    {
        Assumption.Declared { Variable: var variable } => evaluator.Force(evaluator.TypeOf(variable)) switch
        {
            Value.Primitive number when number.Kind.IsNatural() => Is(number.Kind.Contains(variable), true),
            Value.Id id => evaluator.Conversion.Equal(id.Left, id.Right),
            var type => Claims.Of(evaluator, type) is not { } fact || Is(fact, true),
        },
        Assumption.Condition condition => Is(condition.Test, condition.Truth),
        Assumption.Equation equation => evaluator.Conversion.Equal(equation.Left, equation.Right),
        Assumption.Unmatched unmatched => new PatternConditions(evaluator).Of(unmatched) is var tests && tests.Count == unmatched.Count && tests.TrueForAll(test => Is(test, false)),
        _ => assumption is Assumption.Given { Equality: Equality.Refined },
    };

    private bool Is(Value condition, bool truth) => evaluator.Force(condition).AsBool() == truth;

    private List<(Value.Variable, Value)> ValuesOf(List<Value.Variable> shown)
    {
        var values = new List<(Value.Variable, Value)>();
        foreach (var variable in shown)
        {
            var size = 0;
            if (Computed(variable, ref size) is { } value && !new Sorts(evaluator).HoldsNoInformation(evaluator.TypeOf(variable)))
            {
                values.Add((variable, value));
            }
        }

        return values;
    }

    /// <summary>The value as plain data, or null if it is none or is too large to read.</summary>
    private Value? Computed(Value value, ref int size)
    {
        var forced = evaluator.Force(value);
        var parts = (forced as Value.Construct)?.Arguments ?? (forced as Value.Tuple)?.Items;
        if (++size > LargestShown || parts is null)
        {
            return forced is Value.Number or Value.Text or Value.Thunk && size <= LargestShown ? forced : null;
        }

        parts = [.. parts];
        for (var i = 0; i < parts.Length; i++)
        {
            if (forced is Value.Construct { Constructor.Fields: var fields } && fields[i].Plicity != Plicity.Explicit)
            {
                continue;
            }

            if (Computed(parts[i], ref size) is not { } part)
            {
                return null;
            }

            parts[i] = part;
        }

        return forced is Value.Construct construct ? construct with { Arguments = parts } : (Value.Tuple)forced with { Items = parts };
    }
}
