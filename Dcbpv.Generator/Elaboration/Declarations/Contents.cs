using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Elaboration;

/// <summary>What one walk over a finished declaration finds.</summary>
internal sealed record Contents(IReadOnlyList<Declaration> Mentions, bool HasLocalDefinitions)
{
    public static Contents Of(Declaration declaration)
    {
        var mentions = new List<Declaration>();
        var hasLocalDefinitions = false;
        var waiting = new Stack<Term>(Subterms.Of(declaration));
        while (waiting.Count > 0)
        {
            var term = waiting.Pop();
            hasLocalDefinitions |= term is Term.LetRec;
            declaration.Failed |= term is Term.Error;
            mentions.AddRange(Subterms.Named(term));
            foreach (var part in Subterms.Parts(term).Concat(Subterms.Annotations(term)))
            {
                waiting.Push(part);
            }
        }

        return new Contents([.. mentions.Distinct()], hasLocalDefinitions);
    }
}
