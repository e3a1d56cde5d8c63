namespace Dcbpv.Generator.Core;

/// <summary>
/// What a computation term evaluates to: a configuration of the CK machine, which may be open. Keeping the stack flat is what makes
/// sequencing associative and operations algebraic.
/// </summary>
internal sealed record Computation(Head Head, Frames? Stack)
{
    public static Computation Forcing(Value thunk) => new(new Head.Force(thunk), null);

    /// <summary>The same computation with one more frame outside all of its own.</summary>
    public Computation Then(Frame frame) => this with { Stack = Frames.Push(Frames.ToList(Stack), new Frames(frame, null)) };
}

internal abstract record Head
{
    /// <summary>A term still to run. In a normal form it is <c>λx</c>, <c>λ_i</c>, <c>μ</c> or <c>diverge</c>.</summary>
    public sealed record Code(Term Term, Env Env) : Head;

    public sealed record Force(Value Thunk) : Head;

    public sealed record Return(Value Result) : Head;

    public sealed record Perform(Operation Operation, Value[] EffectArguments, Value[] Arguments) : Head;

    public sealed record Match(Value Scrutinee, Term.Match Term, Env Env) : Head;
}

/// <summary>The frames of the paper's <c>fig:simplestacks</c>, and two more for handlers.</summary>
internal abstract record Frame
{
    /// <summary><c>V :: K</c>.</summary>
    public sealed record Argument(Value Value, Plicity Plicity) : Frame;

    /// <summary><c>j :: K</c>.</summary>
    public sealed record Projection(int Index, string Name) : Frame;

    /// <summary><c>[·] to x in M :: K</c>.</summary>
    public sealed record Sequel(Binder Variable, Term Rest, Env Env) : Frame;

    public sealed record Handling(Handler Handler, Value[] State, Env Env) : Frame;

    public sealed record Masking(Term.Mask Mask, Env Env) : Frame;
}

/// <summary>A stack that is not empty; <c>nil</c> is null.</summary>
internal sealed record Frames(Frame Top, Frames? Rest)
{
    public static List<Frame> ToList(Frames? stack)
    {
        var frames = new List<Frame>();
        for (; stack is not null; stack = stack.Rest)
        {
            frames.Add(stack.Top);
        }

        return frames;
    }

    /// <summary>The values on a stack that holds nothing but arguments.</summary>
    public static Value[]? Arguments(Frames? stack) => ToList(stack) is var frames && frames.TrueForAll(frame => frame is Frame.Argument)
        ? [.. frames.Select(frame => ((Frame.Argument)frame).Value)]
        : null;

    /// <summary>Puts frames, given innermost first, on top of a stack.</summary>
    public static Frames? Push(IReadOnlyList<Frame> frames, Frames? stack)
    {
        for (var i = frames.Count - 1; i >= 0; i--)
        {
            stack = new Frames(frames[i], stack);
        }

        return stack;
    }
}
