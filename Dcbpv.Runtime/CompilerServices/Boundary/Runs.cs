using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>The ways to drive a call that pauses at its <see cref="Root"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Runs
{
    public static Step<T> Start<T>(Installer install, Thunk call, Func<Slot, T> finish) => StepOf(new Root(install, default).Start(call), finish);

    /// <summary>Runs a generator, whose pending operations are all yields, afresh for each enumeration.</summary>
    public static IEnumerable<T> Enumerate<T>(Installer install, Thunk call, Func<Step<Unit>, T> item)
    {
        for (var outcome = new Root(install, default).Start(call); Root.PausedIn(outcome) is { } paused; outcome = paused.Resume(default))
        {
            yield return item(StepOf(outcome, Nothing));
        }
    }
#if NET

    public static async ValueTask<T> RunAsync<T>(Installer install, Thunk call, Func<Slot, T> finish, CancellationToken token) =>
        finish(await Settle(new Root(install, token).Start(call)));

    public static async ValueTask RunAsync(Installer install, Thunk call, CancellationToken token) => await Settle(new Root(install, token).Start(call));

    public static async IAsyncEnumerable<T> EnumerateAsync<T>(
        Installer install, Thunk call, Func<Step<Unit>, T> item, [System.Runtime.CompilerServices.EnumeratorCancellation] CancellationToken token)
    {
        for (var outcome = await Settle(new Root(install, token).Start(call)); Root.PausedIn(outcome) is { } paused; outcome = await Settle(paused.Resume(default)))
        {
            yield return item(StepOf(outcome, Nothing));
        }
    }

    /// <summary>Goes on for as long as the call pauses only to await a handler.</summary>
    private static async ValueTask<Slot> Settle(Slot outcome)
    {
        while (Root.PausedIn(outcome) is { Awaited: { } answer } paused)
        {
            outcome = paused.Resume(await answer);
        }

        return outcome;
    }
#endif

    private static Unit Nothing(Slot result) => default;

    private static Step<T> StepOf<T>(Slot outcome, Func<Slot, T> finish) => Root.PausedIn(outcome) is { Pending: Root.Operation<T> describe } paused
        ? describe(answer => StepOf(paused.Resume(answer), finish))
        : new Step<T>.Finished(finish(outcome));
}
