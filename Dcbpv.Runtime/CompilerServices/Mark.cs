using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>
/// A place on the stack K where the handlers in force change. While it runs, it links outwards to the frames and the mark that wait
/// for it. Once unwound it links inwards, to the frames and the mark that it waits for; in a resumption it stays so for good, and copies run.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Mark
{
    private protected Mark()
    {
    }

    /// <summary>The handlers in force outside it, while it runs.</summary>
    public Handlers? Outer { get; internal set; }

    internal Frame? Frames { get; set; }

    internal Mark? Link { get; set; }

    /// <summary>Puts it in force and gives the handlers inside it.</summary>
    public Handlers? Enter(Handlers? outer)
    {
        Outer = outer;
        return Inside(outer);
    }

    /// <summary>A copy that has not been entered, with the same captures and state.</summary>
    public abstract Mark Copy();

    /// <summary>Takes the result of the computation inside it.</summary>
    public abstract Slot Return(Machine machine, Handlers? handlers, Slot result);

    protected abstract Handlers? Inside(Handlers? outer);
}

/// <summary>
/// One run of a <c>handle</c>. The generated subclass holds the handler's captures and state, and implements the interface
/// of each effect that it handles.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Handler : Mark
{
}
