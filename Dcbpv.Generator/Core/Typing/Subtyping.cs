namespace Dcbpv.Generator.Core;

/// <summary>
/// When a term of one type may stand, unchanged, where another is due: <c>Nat</c> for <c>Int</c>, a universe for a higher one,
/// a thunk for one with a larger row, and what those give under <c>F</c>, <c>Σ</c> and both kinds of <c>Π</c>.
/// </summary>
internal sealed class Subtyping(Evaluator evaluator, Conversion conversion)
{
    private readonly RowEmbedding rows = new(evaluator, conversion);

    public bool Fits(Value actual, Value expected)
    {
        evaluator.Budget.Step();
        return ReferenceEquals(actual, expected) || (evaluator.Force(actual), evaluator.Force(expected)) switch
        {
            (Value.Primitive a, Value.Primitive e) => a.Kind.IsWithin(e.Kind),
            (Value.Universe a, Value.Universe e) => a.Polarity == e.Polarity && a.Level <= e.Level,
            (Value.F a, Value.F e) => Fits(a.Result, e.Result),
            (Value.Pi a, Value.Pi e) => PiFits(a, e, Fits),
            (Value.U a, Value.U e) => ThunkBodyFits(a.Body, e.Body),
            (Value.Sigma a, Value.Sigma e) => SigmaFits(a, e),

            // Its fields would not give away the M of an interface such as Monad(M).
            (Value.Product a, Value.Product e) => conversion.SameCall(actual, expected) || new Products(evaluator).Relate(a, e, Fits, conversion.Equal),
            _ => conversion.Equal(actual, expected),
        };
    }

    /// <summary>
    /// Whether values that are equal at one type are equal at a value's own type. Functions that agree on every <c>Nat</c> may differ
    /// on an <c>Int</c>, so for thunks it must be no more demanding. Null stands for a data type or a primitive.
    /// </summary>
    public bool KeepsEquality(Value? known, Value own)
    {
        if (known is null || HasOneEquality(known) || HasOneEquality(own))
        {
            return true;
        }

        if (evaluator.Force(known) is not Value.Sigma { Env: var env } wide || evaluator.Force(own) is not Value.Sigma narrow)
        {
            return Fits(known, own);
        }

        var items = evaluator.Fresh(wide.Items, ref env);
        return items.Length == narrow.Items.Length && items.Zip(narrow.Items, (item, binder) =>
            KeepsEquality(evaluator.TypeOf(item), evaluator.Eval(binder.Type, narrow.Env.With(narrow.Items, items)))).All(keeps => keeps);
    }

    /// <summary>Data has no subtypes, so a thunk inside it has the same type wherever it is seen. A type that is stuck might be anything.</summary>
    private bool HasOneEquality(Value type) => evaluator.Force(type) is Value.Data or Value.Primitive or Value.Universe or Value.Id;

    private bool ThunkBodyFits(Value actual, Value expected)
    {
        var (a, e) = ThunkTypes.Align(evaluator, actual, expected);
        a = a.Row is null && e.Row is not null && ThunkTypes.Hoist(evaluator, actual, forgetsStack: true) is { Row: not null } plain ? plain : a;
        if (a.Row is not null && e.Row is not null)
        {
            return Fits(a.Type, e.Type) && rows.Embed(a.Row, e.Row) is { Missing: null, Routings.Length: 0 };
        }

        return a.Type is Value.Pi actualPi && e.Type is Value.Pi expectedPi && PiFits(actualPi, expectedPi, (l, r) => ThunkBodyFits(a.Around(l), e.Around(r)));
    }

    private bool PiFits(Value.Pi actual, Value.Pi expected, Func<Value, Value, bool> codomainFits)
    {
        var argument = evaluator.Context.Fresh(expected.Parameter, expected.Env);
        return actual.Parameter.Plicity == expected.Parameter.Plicity
            && (actual.Parameter.IsLinear || !expected.Parameter.IsLinear)
            && Fits(evaluator.Domain(expected), evaluator.Domain(actual))
            && codomainFits(evaluator.Codomain(actual, argument), evaluator.Codomain(expected, argument));
    }

    private bool SigmaFits(Value.Sigma actual, Value.Sigma expected)
    {
        if (actual.Items.Length != expected.Items.Length || actual.IsMultiplicative != expected.IsMultiplicative)
        {
            return false;
        }

        var actualEnv = actual.Env;
        var items = evaluator.Fresh(actual.Items, ref actualEnv);
        var expectedEnv = expected.Env.With(expected.Items, items);
        return items.Zip(expected.Items, (item, binder) => Fits(evaluator.TypeOf(item), evaluator.Eval(binder.Type, expectedEnv))).All(fits => fits);
    }
}
