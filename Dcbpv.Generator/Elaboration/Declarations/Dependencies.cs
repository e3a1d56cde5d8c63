using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Elaboration;

internal static class Dependencies
{
    /// <summary>The declarations that a finished one names. One that is found to hold an error is marked as failed.</summary>
    public static List<Declaration> Of(Declaration declaration)
    {
        var (named, seen) = (new List<Declaration>(), new HashSet<Declaration>());
        Func<Term, bool> note = Note;
        foreach (var root in Subterms.Of(declaration))
        {
            Subterms.Any(root, note);
        }

        return named;

        bool Note(Term term)
        {
            declaration.Failed |= term is Term.Error;
            foreach (var each in Subterms.Named(term))
            {
                if (seen.Add(each))
                {
                    named.Add(each);
                }
            }

            return false;
        }
    }
}
