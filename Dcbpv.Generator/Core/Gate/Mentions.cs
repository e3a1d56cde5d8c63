namespace Dcbpv.Generator.Core;

/// <summary>The declarations that one declaration mentions, in any subterm.</summary>
internal sealed class Mentions
{
    public Mentions(Declaration declaration)
    {
        Action<Term> note = Note;
        foreach (var root in Subterms.Of(declaration))
        {
            Subterms.ForEach(root, note);
        }
    }

    public HashSet<Declaration> Named { get; } = [];

    /// <summary>The data types and effects whose constructors or operations it uses.</summary>
    public HashSet<Declaration> Opened { get; } = [];

    /// <summary>It holds an error, or a part that was never inferred.</summary>
    public bool HasGap { get; private set; }

    private void Note(Term term)
    {
        HasGap |= term is Term.Error or Term.Meta;
        foreach (var named in Subterms.Named(term))
        {
            Named.Add(named);
            if (term is Term.Construct or Term.Match or Term.Perform or Term.Handle)
            {
                Opened.Add(named);
            }
        }
    }
}
