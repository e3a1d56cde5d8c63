namespace Dcbpv.Generator.Core;

/// <summary>
/// The inside of a <c>U</c>, part of the way down its parameters. The row is null while it may still be further down,
/// below a parameter that it mentions.
/// </summary>
internal readonly record struct ThunkBody(Value Type, Value? Row)
{
    /// <summary>Carries the row along when going under a parameter.</summary>
    public Value Around(Value codomain) => Row is null ? codomain : new Value.Uses(codomain, Row);
}

/// <summary>Finds the row in a thunk type, where <c>(x: A) -> (B uses r)</c> and <c>((x: A) -> B) uses r</c> are the same.</summary>
internal static class ThunkTypes
{
    public static ThunkBody Open(Value body)
    {
        if (body is Value.Uses uses)
        {
            return new ThunkBody(uses.Body, uses.Performs);
        }

        return new ThunkBody(body, body is Value.Pi pi && RowBelow(pi.Body) is not null ? null : Value.Pure);
    }

    /// <summary>Opens two thunk types; if the row of either is further down, both types are forced so that one can go down in step.</summary>
    public static (ThunkBody Left, ThunkBody Right) Align(Evaluator evaluator, Value left, Value right)
    {
        var (l, r) = (Hoist(evaluator, left), Hoist(evaluator, right));
        return l.Row is null || r.Row is null ? (l with { Type = evaluator.Force(l.Type) }, r with { Type = evaluator.Force(r.Type) }) : (l, r);
    }

    /// <summary>Opens a thunk type, lifting the row above the parameters if it mentions none of them and none is the hole of a stack.</summary>
    /// <remarks>With <paramref name="forgetsStack"/>, a stack is taken for the plain function that it also is.</remarks>
    public static ThunkBody Hoist(Evaluator evaluator, Value body, bool forgetsStack = false)
    {
        if (body is not Value.Pi pi || RowBelow(pi.Body) is not { } uses)
        {
            return Open(body);
        }

        var parameters = new List<Binder> { pi.Parameter };
        for (var rest = pi.Body; rest is Term.Pi inner; rest = inner.Body)
        {
            parameters.Add(inner.Parameter);
        }

        if (parameters.Exists(parameter => (parameter.IsLinear && !forgetsStack) || Subterms.Mentions(uses.Effects, parameter)))
        {
            return new ThunkBody(body, null);
        }

        var result = uses.Body;
        if (parameters[^1] is { IsLinear: true } hole)
        {
            parameters[^1] = new Binder(hole.Name, hole.Type, span: hole.Span);
            result = TermRewriter.Substitute(result, [(hole, new Term.Var(parameters[^1]))]);
        }

        return new ThunkBody(evaluator.Eval(TermFactory.Pis(parameters, result), pi.Env), evaluator.Eval(uses.Effects, pi.Env));
    }

    /// <summary>The row, over fresh variables for any parameters above it.</summary>
    public static FlatRow RowOf(Evaluator evaluator, Value.U type)
    {
        var body = Open(type.Body);
        while (body is { Row: null, Type: Value.Pi pi })
        {
            body = Open(evaluator.Codomain(pi));
        }

        return FlatRow.Of(evaluator, body.Row ?? Value.Pure);
    }

    private static Term.Uses? RowBelow(Term type)
    {
        while (type is Term.Pi pi)
        {
            type = pi.Body;
        }

        return type as Term.Uses;
    }
}
