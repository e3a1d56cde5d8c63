using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Decides which procedures poll for cancellation. Only an export with handlers has a token, so a module whose exports take none
/// pays nothing. In a module that other code enters, only loops that may never end poll; the machine itself stops endless recursion.
/// </summary>
internal sealed class CancellationPlan
{
    private readonly CallGraph underToken;
    private readonly CallGraph endless;

    public CancellationPlan(Procedure[] entries)
    {
        var exports = entries.Where(entry => entry.Declaration is Definition { Origin.Visibility: Visibility.Export }).ToList();
        var cancellable = exports.FindAll(export => !export.Bound.IsEmpty);
        underToken = CallGraph.OfMentions(cancellable);
        endless = CallGraph.OfMentions(exports.Count > 0 && cancellable.Count == 0 ? [] : entries.Where(entry => entry.Declaration is Definition { MayDiverge: true }));
    }

    public bool PollsInLoop(Procedure procedure) => underToken.Contains(procedure) || endless.Contains(procedure);

    public bool PollsOnEntry(Procedure procedure) => underToken.Contains(procedure) && underToken.IsLoopHead(procedure);
}
