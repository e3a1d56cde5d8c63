namespace Dcbpv.Generator.Core;

/// <summary>
/// The well-founded order that recursion descends: a natural is its own size, data is larger than the sum of its fields,
/// and a total function is no smaller than anything that it returns.
/// </summary>
internal sealed class StructuralOrder(Evaluator evaluator)
{
    private readonly Prover prover = new(evaluator);

    /// <summary>Compares two naturals, or two measures, by the facts in scope.</summary>
    public Size CompareNumbers(Value argument, Value parameter) =>
        prover.Proves(Descends(argument, parameter)) ? Size.Smaller
        : prover.Proves(new Value.Operate(Operator.LessOrEqual, [argument, parameter])) ? Size.NoLarger
        : Size.Unknown;

    public static Value Descends(Value next, Value current) =>
        new Value.Operate(Operator.And, [new Value.Operate(Operator.Less, [next, current]), Prover.AtLeastZero(current)]);

    public Size Compare(Value argument, Value parameter)
    {
        evaluator.Budget.Step();
        var (smaller, larger) = (evaluator.Force(argument), evaluator.Force(parameter));
        var numbers = evaluator.Numbers;
        if (smaller is Value.Error)
        {
            return Size.Smaller;
        }

        if (smaller is Value.Run { Computation: { Head: Head.Match match, Stack: null } } run && match.Term.Arms.Length > 0 && !evaluator.Conversion.Equal(smaller, larger))
        {
            return CompareArms(match, run.Type, larger);
        }

        if (numbers.IsNumber(smaller) && numbers.IsNumber(larger))
        {
            var gap = numbers.Difference(larger, smaller);
            return !numbers.IsEvidentlyNatural(gap) ? Size.Unknown
                : numbers.IsEvidentlyNatural(gap.Plus(-1)) && numbers.IsEvidentlyNatural(numbers.Normalise(smaller)) ? Size.Smaller
                : Size.NoLarger;
        }

        var parts = PartsOf(larger);
        foreach (var part in parts)
        {
            if (Compare(smaller, part) != Size.Unknown)
            {
                return Size.Smaller;
            }
        }

        var sameShape = (smaller, larger) is (Value.Tuple, Value.Tuple) || (smaller is Value.Construct a && larger is Value.Construct b && a.Constructor == b.Constructor);
        if (sameShape && PartsOf(smaller) is var own && own.Length == parts.Length)
        {
            var sizes = own.Zip(parts, Compare).DefaultIfEmpty(Size.NoLarger).ToList();
            return sizes.Contains(Size.Unknown) ? Size.Unknown : sizes.Max();
        }

        return evaluator.Conversion.Equal(smaller, larger) || IsResultOf(smaller, larger) ? Size.NoLarger
            : larger is Value.Variable && evaluator.Context.Rewrites.All.Count > 0 ? CompareWithResults(smaller, larger)
            : Size.Unknown;
    }

    private Size CompareArms(Head.Match match, Closure type, Value larger) => match.Term.Arms.Min(arm =>
    {
        var env = match.Env;
        evaluator.Fresh(arm.Pattern.Binders(), ref env);
        return Compare(new Value.Run(evaluator.Machine.Load(arm.Body, env), type), larger);
    });

    private Size CompareWithResults(Value smaller, Value function) =>
        evaluator.Context.Rewrites.All.ToList().Where(matched => IsResultOf(matched.Stuck, function)).Select(matched => Compare(smaller, matched.Result)).DefaultIfEmpty().Max();

    private bool IsResultOf(Value result, Value function) =>
        result is Value.Run { Computation: { Head: Head.Force call, Stack: var stack } }
        && function is Value.Variable && ReferenceEquals(evaluator.Force(call.Thunk), function)
        && Frames.ToList(stack).TrueForAll(frame => frame is Frame.Argument or Frame.Projection);

    private static Value[] PartsOf(Value value) => value switch
    {
        Value.Construct { Arguments.Length: > 0 } construct => FieldsOf(construct),
        Value.Tuple tuple => tuple.Items,
        _ => [],
    };

    private static Value[] FieldsOf(Value.Construct construct) => [.. construct.Arguments.Where((_, i) => !construct.Constructor.Fields[i].IsErased)];
}
