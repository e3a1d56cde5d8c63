using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>Makes the handlers that C# has given, for one stretch of a run.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate Handlers? Installer(Root root);

/// <summary>
/// The handler at the bottom of a call that C# can pause. Pausing captures K up to here, like any clause that keeps its
/// resumption, so each way of going on runs under a copy.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Root : Handler
{
    private static readonly Thunk GiveCaptured = new(static (_, _, _, captured) => captured);

    private readonly Installer install;
    private readonly CancellationToken token;

    internal Root(Installer install, CancellationToken token) => (this.install, this.token) = (install, token);

    internal delegate Step<TResult> Operation<TResult>(Func<Slot, Step<TResult>> resume);

    /// <summary>The task of the answer, if it paused to await one.</summary>
    internal Task<Slot>? Awaited { get; private set; }

    /// <summary>The <see cref="Operation{TResult}"/> that C# is to answer, if it paused for that.</summary>
    internal Delegate? Pending { get; private set; }

    public override Mark Copy() => new Root(install, token);

    public override Slot Return(Machine machine, Handlers? handlers, Slot result) => result;

    /// <summary>The token for the next operation, which does not start once that is cancelled.</summary>
    public CancellationToken LiveToken()
    {
        token.ThrowIfCancellationRequested();
        return token;
    }

    /// <summary>Pauses, leaving an operation for C# to answer.</summary>
    public Slot Suspend<TAnswer, TResult>(Machine machine, Func<TAnswer, Slot> admit, Func<Func<TAnswer, Step<TResult>>, Step<TResult>> describe)
    {
        (Awaited, Pending) = (null, new Operation<TResult>(resume => describe(answer => resume(admit(answer)))));
        machine.Capture(this, GiveCaptured);
        return default;
    }
#if NET

    /// <summary>The answer of a handler if it is there already. Otherwise the call pauses until it is.</summary>
    public Slot Await<T>(Machine machine, ValueTask<T> task, Func<T, Slot> admit)
    {
        if (task.IsCompleted)
        {
            return admit(task.GetAwaiter().GetResult());
        }

        (Awaited, Pending) = (Admitted(task, admit), null);
        machine.Capture(this, GiveCaptured);
        return default;
    }

    /// <inheritdoc cref="Await{T}"/>
    public Slot Await(Machine machine, ValueTask task, Func<Unit, Slot> admit) => Await(machine, Completion(task), admit);

    private static async Task<Slot> Admitted<T>(ValueTask<T> task, Func<T, Slot> admit) => admit(await task);

    private static async ValueTask<Unit> Completion(ValueTask task)
    {
        await task;
        return default;
    }
#endif

    /// <summary>The root as it was captured, if a stretch ended in a pause and not in a result.</summary>
    internal static Root? PausedIn(Slot outcome) => outcome.Reference as Root;

    internal Slot Start(Thunk call)
    {
        using var cancellation = new Cancellation.Scope(LiveToken());
        using var coercions = Coercions.Watch();
        using var entry = Machine.Enter();
        var machine = entry.Machine;
        var outcome = Thunk.Force(machine, Enter(null), call);
        outcome = machine.Unwinding ? machine.Leave(this) : outcome;
        return machine.Unwinding ? machine.Finish(null) : outcome;
    }

    internal Slot Resume(Slot answer)
    {
        using var cancellation = new Cancellation.Scope(LiveToken());
        using var coercions = Coercions.Watch();
        using var entry = Machine.Enter();
        var outcome = entry.Machine.Resume(null, this, new Root(install, token), answer);
        return entry.Machine.Unwinding ? entry.Machine.Finish(null) : outcome;
    }

    protected override Handlers? Inside(Handlers? outer) => install(this);
}
