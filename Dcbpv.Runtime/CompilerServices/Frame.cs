using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>The rest of a method, to be run when the call that it was waiting for has a result.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate Slot Continuation(Machine machine, Handlers? handlers, Frame self, Slot result);

/// <summary>
/// A piece of the CK machine's stack K on the heap. It never changes once the stack has finished unwinding, so resumptions share it.
/// It holds no handlers, since it may be resumed under others.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Frame
{
    private protected Frame(Continuation code) => Code = code;

    internal Continuation Code { get; }

    /// <summary>The frame that waits for this one; null at the next <see cref="Mark"/>.</summary>
    internal Frame? Next { get; set; }
}

[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Frame<T> : Frame
{
    public readonly T Locals;

    internal Frame(T locals, Continuation code) : base(code) => Locals = locals;
}
