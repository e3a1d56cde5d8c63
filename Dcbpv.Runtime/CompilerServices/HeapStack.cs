namespace Dcbpv.Runtime.CompilerServices;

/// <summary>The part of K that a trampoline holds: runs of frames between marks, and the handlers in force at its top.</summary>
internal struct HeapStack(Handlers? handlers)
{
    public Handlers? Handlers { get; private set; } = handlers;

    /// <summary>The frames inside the innermost mark.</summary>
    public Frame? Frames { get; set; }

    public Mark? Innermost { get; private set; }

    public void Enter(Mark mark, Frame? inside)
    {
        (mark.Frames, mark.Link) = (Frames, Innermost);
        (Handlers, Frames, Innermost) = (mark.Enter(Handlers), inside, mark);
    }

    public void Exit(Mark innermost) => (Handlers, Frames, Innermost) = (innermost.Outer, innermost.Frames, innermost.Link);
}
