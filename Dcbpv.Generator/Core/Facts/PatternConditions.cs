namespace Dcbpv.Generator.Core;

/// <summary>Says when a pattern fits a value, as a <c>Bool</c>, wherever that takes no match on unknown data.</summary>
internal sealed class PatternConditions(Evaluator evaluator)
{
    /// <summary>The conditions of the arms that did not fit.</summary>
    public List<Value> Of(Assumption.Unmatched unmatched) =>
        [.. unmatched.Arms.Take(unmatched.Count).Select(arm => Of(arm.Pattern, unmatched.Scrutinee, Env.Empty).Fits).OfType<Value>()];

    /// <summary>The condition, with the pattern's variables bound unless it is null or <see cref="Value.False"/> itself.</summary>
    public (Value? Fits, Env Env) Of(Pattern pattern, Value value, Env env)
    {
        evaluator.Budget.Step();
        env = env.With(pattern.Binder, value);
        switch (pattern)
        {
            case Pattern.Any:
                return (Value.True, env);
            case Pattern.Number number:
                return (new Value.Operate(Operator.Equal, [value, new Value.Number(number.Value)]), env);
            case Pattern.Text text:
                return (new Value.Operate(Operator.TextEqual, [value, new Value.Text(text.Value)]), env);
            case Pattern.Construct { Constructor: var constructor } when constructor.Data == Builtins.Bool:
                return (constructor == Builtins.True ? value : new Value.Operate(Operator.Not, [value]), env);
            case Pattern.Plus plus:
                var offset = new Value.Number(plus.Offset);
                var (restFits, inner) = Of(plus.Parts[0], new Value.Operate(Operator.Subtract, [value, offset]), env);
                return (Both(new Value.Operate(Operator.LessOrEqual, [offset, value]), restFits), inner);
            case Pattern.Tuple when evaluator.Force(value) is Value.Tuple tuple && tuple.Items.Length == pattern.Parts.Length:
                return OfAll(pattern.Parts, tuple.Items, env);
            case Pattern.Construct expected when evaluator.Force(value) is Value.Construct actual:
                return expected.Constructor == actual.Constructor ? OfAll(pattern.Parts, actual.Arguments, env) : (Value.False, env);
            default:
                return (null, env);
        }
    }

    private (Value? Fits, Env Env) OfAll(Pattern[] patterns, Value[] values, Env env)
    {
        var all = Value.True;
        for (var i = 0; i < patterns.Length && all is not null && !ReferenceEquals(all, Value.False); i++)
        {
            (var fits, env) = Of(patterns[i], values[i], env);
            all = Both(all, fits);
        }

        return (all, env);
    }

    private static Value? Both(Value first, Value? second) =>
        second is null || ReferenceEquals(second, Value.False) || ReferenceEquals(first, Value.True) ? second
        : ReferenceEquals(second, Value.True) ? first
        : new Value.Operate(Operator.And, [first, second]);
}
