using Dcbpv.Generator.Automation.Arithmetic;
using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Automation;

/// <summary>Why a claim was not proved.</summary>
/// <param name="Facts">What is known of the variables that it depends on.</param>
/// <param name="Counterexample">Values on which it was run and found false, with every assumption true; or null.</param>
/// <param name="GaveUp">The solver ran out of steps.</param>
internal sealed record ProofFailure(IReadOnlyList<Value> Facts, IReadOnlyList<(Value.Variable Variable, Value Value)>? Counterexample, bool GaveUp)
{
    private const int MostFacts = 8;

    public static ProofFailure Unexplained { get; } = new([], null, GaveUp: false);

    public bool IsFalse => Counterexample is not null;

    /// <summary>Explains a search that has failed. <paramref name="given"/> is what was known before it split any cases.</summary>
    public static ProofFailure Of(FactSearch search, Verdict verdict, Assumptions? given, int trials)
    {
        var (evaluator, claim) = (search.Proof.Evaluator, search.Proof.Claim.Value);
        List<Value> facts = [];
        evaluator.Budget.Try(() => facts = Relevant(evaluator, claim, [.. Written(evaluator, given), .. search.Promises.Take(MostFacts)]));
        var named = FreeVariables.Of(evaluator, [claim, .. facts], followsDefinitions: false).All;
        var shown = named.Union(FreeVariables.Of(evaluator, [claim]).Inputs, new SameObject<Value.Variable>()).OrderBy(variable => variable.Serial);
        var found = new Counterexamples(evaluator, claim, Hints.Of(search, verdict)).Find([.. shown], trials);
        return new ProofFailure(facts, found, GaveUp: found is null && verdict is Verdict.GaveUp);
    }

    /// <summary>The assumptions that can be said as a <c>Bool</c>, oldest first.</summary>
    private static IEnumerable<Value> Written(Evaluator evaluator, Assumptions? given) =>
        Enumerable.Reverse(new KnownFacts(given).Take(4 * MostFacts)).SelectMany(known => known.Latest switch
        {
            Assumption.Declared declared when Claims.Of(evaluator, evaluator.TypeOf(declared.Variable)) is { } claim => [claim],
            Assumption.Condition condition => [condition.Truth ? condition.Test : Denial(condition.Test)],
            Assumption.Unmatched unmatched => new PatternConditions(evaluator).Of(unmatched).Where(fits => fits.AsBool() is null).Select(Denial),
            _ => [],
        });

    /// <summary>The facts that a chain of shared variables connects to the claim, leaving out those that matching has made plain.</summary>
    private static List<Value> Relevant(Evaluator evaluator, Value claim, List<Value> facts)
    {
        var inputs = facts.ConvertAll(fact => InputsOf(evaluator, fact));
        var (connected, isRelevant) = (InputsOf(evaluator, claim), new bool[facts.Count]);
        for (var i = 0; i < facts.Count; i++)
        {
            if (!isRelevant[i] && connected.Overlaps(inputs[i]))
            {
                connected.UnionWith(inputs[i]);
                (isRelevant[i], i) = (true, -1);
            }
        }

        return [.. facts.Where((fact, i) => isRelevant[i] && !IsSuccessorTest(fact)).Take(MostFacts)];
    }

    private static bool IsSuccessorTest(Value fact) =>
        fact is Value.Operate { Operator: Operator.LessOrEqual, Operands: [Value.Number, Value.Variable { Refinement: not null }] };

    private static HashSet<Value.Variable> InputsOf(Evaluator evaluator, Value value)
    {
        var inputs = FreeVariables.Of(evaluator, [value]).Inputs;
        var refined = FreeVariables.Of(evaluator, inputs.Select(evaluator.Context.RefinementOf).OfType<Value>()).Inputs;
        return new([.. inputs.Concat(refined).Where(input => input.Binder.Type is not Term.Universe)], new SameObject<Value.Variable>());
    }

    private static Value Denial(Value condition) => condition switch
    {
        Value.Operate { Operator: Operator.Not } negation => negation.Operands[0],
        Value.Operate comparison when Opposite(comparison.Operator) is { } opposite => new Value.Operate(opposite, comparison.Operands),
        _ => new Value.Operate(Operator.Not, [condition]),
    };

    private static Operator? Opposite(Operator comparison) => comparison switch
    {
        Operator.Less => Operator.GreaterOrEqual,
        Operator.LessOrEqual => Operator.Greater,
        Operator.Greater => Operator.LessOrEqual,
        Operator.GreaterOrEqual => Operator.Less,
        Operator.Equal => Operator.NotEqual,
        Operator.NotEqual => Operator.Equal,
        _ => null,
    };
}
