using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>
/// <c>mask</c>: inside it, occurrence <c>i</c> of the effect is the outer <c>targets[i]</c>, and those past the targets move out
/// by <c>shift</c>. Masks of other effects follow in <c>next</c>.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Mask(Type effect, int[] targets, int shift, Mask? next) : Detour
{
    public override Handlers? Apply(Handlers? handlers)
    {
        var rerouted = Handlers.Reroute(handlers, effect, targets, shift);
        return next is null ? rerouted : next.Apply(rerouted);
    }

    /// <summary>A computation that stopped for want of arguments stays masked when it gets them.</summary>
    public override Slot Return(Slot result) => result.AwaitingArguments is { } rest
        ? Slot.Partial(new Thunk<(Mask, Thunk)>((this, rest), static (machine, handlers, self, argument) =>
        {
            var (mask, rest) = ((Thunk<(Mask, Thunk)>)self).Captures;
            return mask.Force(machine, handlers, rest, argument);
        }))
        : result;

    private Slot Force(Machine machine, Handlers? handlers, Thunk thunk, Slot argument)
    {
        if (machine.IsDeep)
        {
            machine.Overflow(new Retry(this, thunk, argument));
            return default;
        }

        var result = Thunk.Force(machine, Apply(handlers), thunk, argument);
        if (machine.Unwinding)
        {
            machine.Leave(this);
            return default;
        }

        return Return(result);
    }

    private sealed class Retry(Mask mask, Thunk thunk, Slot argument) : Frame
    {
        public override Slot Resume(Machine machine, Handlers? handlers, Slot result) => mask.Force(machine, handlers, thunk, argument);
    }
}
