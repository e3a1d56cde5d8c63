namespace Dcbpv.Generator.Core;

/// <summary>Which declarations a type could unfold to: what it names as a type or an effect, and the definitions that could compute one.</summary>
internal static class TypeMentions
{
    public static IEnumerable<Declaration> In(Declaration declaration) =>
        (declaration switch
        {
            Definition definition => [definition.Body],
            Constant constant => [constant.Body],
            _ => Subterms.Of(declaration),
        }).SelectMany(In).Distinct();

    public static List<Declaration> In(Term type) => [.. Relevant(type).Where(term => term is Term.Global or Term.Val or Term.Data or Term.Row).SelectMany(Subterms.Named)];

    /// <summary>The subterms that can end up in the type's shape. Annotations cannot, nor can the <c>Bool</c> inside a <c>So</c>.</summary>
    public static List<Term> Relevant(Term type)
    {
        var found = new List<Term> { type };
        for (var i = 0; i < found.Count; i++)
        {
            found.AddRange(found[i] is Term.Data data && data.Declaration == Builtins.So ? [] : Subterms.Parts(found[i]));
        }

        return found;
    }
}
