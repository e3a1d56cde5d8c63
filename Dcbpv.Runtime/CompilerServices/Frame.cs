using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>
/// A piece of the CK machine's stack K on the heap. It never changes once the stack has finished unwinding, so resumptions share it.
/// It holds no handlers, since it may be resumed under others.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Frame
{
    /// <summary>The frame that waits for this one; null at the next <see cref="Mark"/>.</summary>
    internal Frame? Next { get; set; }

    /// <summary>Runs the rest of a method, now that the call which it was waiting for has a result.</summary>
    public abstract Slot Resume(Machine machine, Handlers? handlers, Slot result);
}
