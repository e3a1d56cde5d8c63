namespace Dcbpv.Generator.Core;

/// <summary>Shorthands for terms that are built in many places.</summary>
internal static class TermFactory
{
    public static Term Pis(IReadOnlyList<Binder> parameters, Term body)
    {
        for (var i = parameters.Count - 1; i >= 0; i--)
        {
            body = new Term.Pi(parameters[i], body);
        }

        return body;
    }

    public static Term Lambdas(IEnumerable<Binder> parameters, Term body) =>
        parameters.Reverse().Aggregate(body, (inner, parameter) => new Term.Lambda(parameter, inner));

    /// <summary><c>U(parameters -> result uses row)</c>.</summary>
    public static Term ThunkType(IReadOnlyList<Binder> parameters, Term result, Term row) =>
        new Term.U(Pis(parameters, row is Term.Row { Effects.Length: 0, Rest: null } ? result : new Term.Uses(result, row)));

    public static Term Bool(bool value) => new Term.Construct(value ? Builtins.True : Builtins.False, [], []);

    public static Term If(Term condition, Term whenTrue, Term whenFalse) =>
        new Term.Match(condition, Builtins.BoolType, [BoolArm(Builtins.True, whenTrue), BoolArm(Builtins.False, whenFalse)]);

    public static Term[] Variables(IEnumerable<Binder> binders) => [.. binders.Select(binder => new Term.Var(binder))];

    private static Arm BoolArm(Constructor constructor, Term body) =>
        new(new Pattern.Construct(new Binder(Binder.Unnamed, Builtins.BoolType), constructor, []), body);
}
