using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>
/// The paper's CK machine, with K on the .NET stack until somebody needs it as data. Then <see cref="Unwinding"/> is set, and each
/// caller in turn saves its frame and returns: up to a handler that wants the resumption, or up to the entry when the stack is full.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Machine
{
    private const uint OutermostShares = 2;
    private const uint NestedShares = 8;

    [ThreadStatic]
    private static Machine? current;

    private StackWindow window;
    private nuint stackEnd;
    private bool reprieved;

    // Where the unwinding stops and what runs there; both are null when the stack is full.
    private Handler? target;
    private Thunk? clause;
    private bool aborting;

    // What has been saved: the marks, outermost first, and the frames outside them all.
    private Mark? savedMarks;
    private Frame? innermostFrame;
    private Frame? outermostFrame;

    private Machine()
    {
    }

    /// <summary>The call that has just returned has no result; the caller must <see cref="Push"/> what it had left to do, and return.</summary>
    public bool Unwinding { get; private set; }

    /// <summary>The unwinding keeps the frames that it passes.</summary>
    public bool Saving => !aborting;

    /// <summary>The stack is full; the method that asks must call <see cref="Overflow"/> and return.</summary>
    public bool IsDeep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => window.IsPassed && !TakeReprieve();
    }

    public static Entry Enter()
    {
        var machine = current ??= new Machine();
        var outer = machine.window;
        var here = StackWindow.Here();
        machine.window = outer.IsOpen ? machine.Share(here, NestedShares)
            : machine.stackEnd == 0 ? new StackWindow(here, StackWindow.Unmeasured)
            : machine.Share(here, OutermostShares);
        return new Entry(machine, outer);
    }

    /// <summary>Runs to its end a call from C# that came back <see cref="Unwinding"/>, under the handlers that it was given.</summary>
    public Slot Finish(Handlers? handlers) => Run(new HeapStack(handlers), default, atEntry: true);

    /// <summary>Adds a frame outside those saved so far, if the machine is <see cref="Saving"/>.</summary>
    public void Push(Frame frame)
    {
        if (aborting)
        {
            return;
        }

        if (outermostFrame is null)
        {
            innermostFrame = frame;
        }
        else
        {
            outermostFrame.Next = frame;
        }

        outermostFrame = frame;
    }

    /// <summary>Starts moving K to the heap, after which <paramref name="retry"/> runs on an empty stack.</summary>
    public void Overflow(Frame retry)
    {
        Unwinding = true;
        Push(retry);
    }

    /// <summary>Starts unwinding to a handler, where the thunk is forced with the resumption: the handler as it was captured.</summary>
    public void Capture(Handler handler, Thunk rest) => (Unwinding, target, clause) = (true, handler, rest);

    /// <summary>Starts unwinding to a handler, saving nothing; there the thunk is forced.</summary>
    public void Abort(Handler handler, Thunk rest) => (Unwinding, target, clause, aborting) = (true, handler, rest, true);

    /// <summary>Unwinds out of a <c>handle</c>. If the unwinding ends here, gives the result of the clause.</summary>
    public Slot Leave(Handler handler) => Leave(handler, null);

    /// <summary>Unwinds out of a call that was made on a detour.</summary>
    public void Leave(Detour detour)
    {
        if (!aborting)
        {
            Leave(detour.NewMark(), null);
        }
    }

    /// <summary>Carries on with a resumption, under <paramref name="next"/>: a copy of the captured handler with its next state.</summary>
    public Slot Resume(Handlers? handlers, Handler captured, Handler next, Slot result)
    {
        var stack = new HeapStack(handlers);
        stack.Enter(next, captured.Frames);
        for (var mark = captured.Link; mark is not null; mark = mark.Link)
        {
            stack.Enter(mark.Copy(), mark.Frames);
        }

        return Run(stack, result, atEntry: false);
    }

    internal void Exit(StackWindow outer)
    {
        window = outer;

        // Running out of memory for a frame leaves an unwinding unfinished; the thread's next call must not inherit it.
        if (Unwinding)
        {
            StopUnwinding();
        }
    }

    /// <summary>Ends an unwinding that has met C# frames. An abort is given back, to be taken up again beyond them.</summary>
    internal (Handler Target, Thunk Clause)? StopUnwinding()
    {
        (Handler, Thunk)? abort = aborting && target is not null && clause is not null ? (target, clause) : null;
        (Unwinding, target, clause, aborting, savedMarks, innermostFrame, outermostFrame) = (false, null, null, false, null, null, null);
        return abort;
    }

    /// <summary>The trampoline. Only the one at an entry takes in a full stack; that of a resumption unwinds like any other caller.</summary>
    private Slot Run(HeapStack stack, Slot result, bool atEntry)
    {
        while (true)
        {
            if (Unwinding && atEntry && target is null)
            {
                TakeInSaved(ref stack);
                Cancellation.Poll();
            }

            if (!Unwinding && stack.Frames is { } frame)
            {
                stack.Frames = frame.Next;
                result = frame.Resume(this, stack.Handlers, result);
            }
            else if (stack.Innermost is { } mark)
            {
                var inside = stack.Frames;
                stack.Exit(mark);
                result = Unwinding ? Leave(mark, inside) : mark.Return(this, stack.Handlers, result);
            }
            else
            {
                return result;
            }
        }
    }

    private void TakeInSaved(ref HeapStack stack)
    {
        stack.Frames = TakeFrames(stack.Frames);
        while (savedMarks is { } mark)
        {
            savedMarks = mark.Link;
            stack.Enter(mark, mark.Frames);
        }

        if (stackEnd == 0)
        {
            window = Share(window.Entry, OutermostShares);
        }

        (Unwinding, reprieved) = (false, true);
    }

    /// <summary>Unwinds out of a mark, inside which <paramref name="shared"/> were on the heap already.</summary>
    private Slot Leave(Mark mark, Frame? shared)
    {
        var outer = mark.Outer;
        if (!aborting)
        {
            (mark.Frames, mark.Link, mark.Outer) = (TakeFrames(shared), savedMarks, null);
            savedMarks = mark;
        }

        if (mark != target)
        {
            return default;
        }

        var (rest, resumable) = (clause, !aborting);
        (Unwinding, target, clause, aborting, savedMarks) = (false, null, null, false, null);
        return resumable ? Thunk.Force(this, outer, rest, Slot.Of(mark)) : Thunk.Force(this, outer, rest);
    }

    private Frame? TakeFrames(Frame? outside)
    {
        if (outermostFrame is null)
        {
            return outside;
        }

        var frames = innermostFrame;
        outermostFrame.Next = outside;
        (innermostFrame, outermostFrame) = (null, null);
        return frames;
    }

    private StackWindow Share(nuint entry, uint shares)
    {
        if (stackEnd == 0)
        {
            stackEnd = StackWindow.MeasureEnd();
        }

        return StackWindow.Share(entry, stackEnd, shares);
    }

    /// <summary>One check may pass after each overflow, so that a method whose frame is wider than the window still runs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TakeReprieve()
    {
        var granted = reprieved;
        reprieved = false;
        return granted;
    }
}
