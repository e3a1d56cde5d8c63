using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Elaboration;

internal static class Dependencies
{
    /// <summary>The declarations that a finished one names. One that is found to hold an error is marked as failed.</summary>
    public static List<Declaration> Of(Declaration declaration)
    {
        var named = new List<Declaration>();
        foreach (var root in Subterms.Of(declaration))
        {
            Subterms.ForEach(root, term =>
            {
                declaration.Failed |= term is Term.Error;
                named.AddRange(Subterms.Named(term));
            });
        }

        return [.. named.Distinct()];
    }
}
