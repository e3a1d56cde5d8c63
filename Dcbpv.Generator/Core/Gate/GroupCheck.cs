namespace Dcbpv.Generator.Core;

/// <summary>Checks declarations that call each other: their types and coverage, that they end, and their contracts.</summary>
/// <param name="members">The declarations, or none for the last check of a cycle through types.</param>
/// <param name="waiting">The declarations of their cycle that are not checked before them, themselves included. Those stay unknowns.</param>
/// <param name="types">Present if their cycle goes through a data type or an effect.</param>
/// <param name="isPlus">Whether the rules of dCBPV+ are allowed.</param>
internal sealed class GroupCheck(List<Declaration> members, HashSet<Declaration> waiting, TypeCycle? types, bool isPlus) : IPendingDeclarations
{
    private bool membersEnd;
    private Term.Global? distrusted;

    /// <summary>The declarations that a finding of this check is about.</summary>
    public IReadOnlyList<Declaration> Members => members.Count > 0 || types is null ? members : types.Types;

    public bool HasPassed { get; private set; }

    /// <summary>For a trial in the midst of elaboration, when other declarations may not be finished.</summary>
    public IPendingDeclarations? Unfinished { get; init; }

    /// <summary>A member unfolds in the proofs of the contracts, unless a type calls it: that call would pass for one that descends.</summary>
    public bool MayUnfold(Declaration declaration) => waiting.Contains(declaration)
        ? membersEnd && members.Contains(declaration) && types?.Calls(members) != true
        : Unfinished?.MayUnfold(declaration) != false;

    public bool HasMembers(Declaration declaration) => !waiting.Contains(declaration) && Unfinished?.HasMembers(declaration) != false;

    /// <summary>A mention inside a data type or an effect is not one whose descent is checked.</summary>
    public bool MayTrust(Term.Global mention)
    {
        var isSuspect = waiting.Contains(mention.Definition) && types?.OwnerOf(mention) is not null;
        distrusted = isSuspect ? mention : distrusted;
        return !isSuspect;
    }

    public void Run(Budget budget, IKernelClient client, LongCalls? longCalls)
    {
        (HasPassed, membersEnd, distrusted) = (false, false, null);
        var evaluator = new Evaluator(budget, this) { UnrollsRecursion = isPlus, LongCalls = longCalls };
        var kernel = new Kernel(evaluator, isPlus, client) { IsOpen = Unfinished is not null };
        try
        {
            kernel.Declarations.Check(members);
            if (members.Count == 0)
            {
                types?.Check(kernel);
            }
        }
        catch (KernelException refusal)
        {
            var span = refusal.Span ?? Members[0].Origin.Span;
            kernel.Report(distrusted is { } call && types?.OwnerOf(call) is { } type
                ? new Finding.CircularType(span, type, call.Definition)
                : new Finding.IllTyped(span, refusal.Message));
        }

        membersEnd = !kernel.HasFindings;
        foreach (var member in membersEnd && Unfinished is null ? members : [])
        {
            if (member is Definition { Extern: null, Signature.Ensures: { } ensures } definition)
            {
                new Postconditions(kernel, definition, ensures).Check();
            }
        }

        members.ForEach(member => member.Observes = evaluator.Handled.Count == 0 ? member.Observes : [.. member.Observes.Union(evaluator.Handled)]);
        HasPassed = !kernel.HasFindings;
    }
}
