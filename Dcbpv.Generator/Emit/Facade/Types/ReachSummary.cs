using System.Runtime.CompilerServices;
using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>
/// An answer about a data type or an effect together with all that it mentions, directly or not. It is kept for as long as the
/// declaration lives, so a module builds on the answers of the modules below it and does not read their types again.
/// </summary>
/// <param name="join">Combines two answers, in any order.</param>
internal sealed class ReachSummary<T>(Func<T, T, T> join)
{
    private readonly ConditionalWeakTable<Declaration, Answer> known = new();

    /// <param name="own">The answer for one declaration, whatever it mentions.</param>
    public T Of(Declaration declaration, Catalogue catalogue, Func<Declaration, T> own)
    {
        if (known.TryGetValue(declaration, out var answer))
        {
            return answer.Value;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        var group = catalogue.GroupOf(declaration);
        var below = group.SelectMany(catalogue.Mentions).Except(group).Select(other => Of(other, catalogue, own));
        var found = new Answer(below.Concat(group.Select(own)).Aggregate(join));
        group.ForEach(member => known.GetValue(member, _ => found));
        return found.Value;
    }

    private sealed record Answer(T Value);
}
