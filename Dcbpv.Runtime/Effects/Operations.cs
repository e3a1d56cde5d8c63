namespace Dcbpv.Runtime;

/// <summary>The operations of <c>Print</c>, as pending steps.</summary>
public static class PrintOperation
{
    /// <summary>Writes text to an output.</summary>
    public sealed class Print<TResult>(Func<Unit, Step<TResult>> resume, string text) : Pending<TResult>(resume)
    {
        /// <summary>What to write.</summary>
        public string Text { get; } = text;

        /// <summary>Gives the argument.</summary>
        public void Deconstruct(out string text) => text = Text;
    }
}

/// <summary>The operations of <c>Choice</c>, as pending steps.</summary>
public static class ChoiceOperation
{
    /// <summary>Picks one of some alternatives.</summary>
    public sealed class Choose<TResult>(Func<Fin, Step<TResult>> resume, long n) : Pending<Fin, TResult>(resume)
    {
        /// <summary>How many there are.</summary>
        public long N { get; } = n;

        /// <summary>Gives the argument.</summary>
        public void Deconstruct(out long n) => n = N;
    }
}

/// <summary>The operations of <c>Error(E)</c>, as pending steps.</summary>
public static class ErrorOperation<TError>
{
    /// <summary>Stops with an error. It cannot be resumed.</summary>
    public sealed class Error<TResult>(Func<Never, Step<TResult>> resume, TError e) : Pending<Never, TResult>(resume)
    {
        /// <summary>The error.</summary>
        public TError E { get; } = e;

        /// <summary>Gives the argument.</summary>
        public void Deconstruct(out TError e) => e = E;
    }
}

/// <summary>The operations of <c>State(S)</c>, as pending steps.</summary>
public static class StateOperation<TState>
{
    /// <summary>Asks what the cell holds.</summary>
    public sealed class Read<TResult>(Func<TState, Step<TResult>> resume) : Pending<TState, TResult>(resume);

    /// <summary>Replaces what the cell holds.</summary>
    public sealed class Write<TResult>(Func<Unit, Step<TResult>> resume, TState s) : Pending<TResult>(resume)
    {
        /// <summary>What it is to hold.</summary>
        public TState S { get; } = s;

        /// <summary>Gives the argument.</summary>
        public void Deconstruct(out TState s) => s = S;
    }
}
