namespace Dcbpv.Generator.Core;

/// <summary>
/// <c>p.field</c> is a match that binds every field. For a record with no arguments, all such matches share one closed pattern,
/// which nothing need copy, walk or check, so that reading each field of a wide record takes linear time.
/// </summary>
internal static class Selection
{
    /// <summary>The match that reads a field, if its type depends on nothing.</summary>
    public static Term.Match? Of(Term record, Constructor only, Binder field) => IsPlain(only, field) ? Matching(record, only, field) : null;

    /// <summary>The match that reads a field of any record, over the parameters of its type.</summary>
    public static Term.Match Matching(Term record, Constructor only, Binder field) =>
        new(record, only.Pattern.Binder.Type, [new Arm(only.Pattern, new Term.Return(new Term.Var(field)))]);

    /// <summary>The field that a match reads, if it is one of these.</summary>
    public static Binder? FieldOf(Term.Match match) =>
        match.Arms is [{ Pattern: Pattern.Construct { Constructor: var only } pattern, Body: Term.Return { Value: Term.Var { Binder: var field } } }]
        && pattern.Parts is [var first, ..] && first.Binder == only.Fields.FirstOrDefault() && ReferenceEquals(pattern, only.Pattern)
        && ReferenceEquals(match.ScrutineeType, pattern.Binder.Type) && IsPlain(only, field) ? field : null;

    private static bool IsPlain(Constructor only, Binder field) =>
        only.Data is { Arguments.Length: 0, Constructors.Length: 1 } && only.HasField(field) && !field.IsErased
        && !Subterms.Any(field.Type, part => part is Term.Var);
}
