namespace Dcbpv.Generator.Core;

/// <summary>The β-laws of <c>pm</c>, for nested patterns against open values.</summary>
internal sealed class PatternMatcher(Evaluator evaluator)
{
    private enum Fit
    {
        Yes,
        Unknown,
        No,
    }

    /// <summary>The body of the first arm that fits, or null while that depends on an unknown.</summary>
    public Head.Code? Choose(Head.Match match)
    {
        if (match.Scrutinee is not Value.Construct && evaluator.Resolve(match.Scrutinee) is Value.Error)
        {
            return new Head.Code(new Term.Error(), Env.Empty);
        }

        foreach (var arm in match.Term.Arms)
        {
            var env = match.Env;
            switch (Try(arm.Pattern, match.Scrutinee, ref env))
            {
                case Fit.Yes:
                    return new Head.Code(arm.Body, env);
                case Fit.Unknown:
                    return null;
            }
        }

        return null;
    }

    private Fit Try(Pattern pattern, Value value, ref Env env)
    {
        env = env.With(pattern.Binder, value);
        if (pattern is Pattern.Any)
        {
            return Fit.Yes;
        }

        var forced = evaluator.Force(value);
        switch (pattern)
        {
            case Pattern.Construct expected when forced is Value.Construct actual:
                return expected.Constructor == actual.Constructor ? TryAll(pattern.Parts, actual.Arguments, ref env) : Fit.No;
            case Pattern.Tuple when forced is Value.Tuple tuple && tuple.Items.Length == pattern.Parts.Length:
                return TryAll(pattern.Parts, tuple.Items, ref env);
            case Pattern.Refl when forced is Value.Refl:
                return Fit.Yes;
            case Pattern.Number number:
                return forced is Value.Number known ? Of(known.Amount == number.Value) : Decide(Operator.Equal, forced, new Value.Number(number.Value));
            case Pattern.Text text:
                return Decide(Operator.TextEqual, forced, new Value.Text(text.Value));
            case Pattern.Plus plus when forced is Value.Number amount:
                return amount.Amount < plus.Offset ? Fit.No : Try(plus.Parts[0], new Value.Number(amount.Amount - plus.Offset), ref env);
            case Pattern.Plus plus:
                var offset = new Value.Number(plus.Offset);
                var reaches = Decide(Operator.LessOrEqual, offset, forced);
                return reaches == Fit.Yes ? Try(plus.Parts[0], evaluator.Force(new Value.Operate(Operator.Subtract, [forced, offset])), ref env) : reaches;
            default:
                return Fit.Unknown;
        }
    }

    private Fit TryAll(Pattern[] patterns, Value[] values, ref Env env)
    {
        evaluator.Budget.Step();
        var worst = Fit.Yes;
        for (var i = 0; i < patterns.Length && worst != Fit.No; i++)
        {
            var fit = Try(patterns[i], values[i], ref env);
            worst = fit > worst ? fit : worst;
        }

        return worst;
    }

    private Fit Decide(Operator comparison, Value left, Value right) =>
        evaluator.Force(new Value.Operate(comparison, [left, right])).AsBool() is { } truth ? Of(truth) : Fit.Unknown;

    private static Fit Of(bool fits) => fits ? Fit.Yes : Fit.No;
}
