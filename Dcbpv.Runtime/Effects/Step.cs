namespace Dcbpv.Runtime;

/// <summary>
/// Where a computation stands: it is done, or it is a <see cref="Pending{TAnswer, TResult}"/> operation, whose class tells which.
/// A step never changes, and any thread may use it.
/// </summary>
/// <typeparam name="TResult">The type of the computation's result.</typeparam>
public abstract class Step<TResult>
{
    private protected Step()
    {
    }

    /// <summary>Whether the computation has returned.</summary>
    public bool IsDone => this is Finished;

    /// <summary>What the computation returned.</summary>
    /// <exception cref="InvalidOperationException">An operation is pending.</exception>
    public TResult Result => this is Finished finished ? finished.Value : throw new InvalidOperationException("The computation has no result yet, since an operation is pending.");

    internal sealed class Finished(TResult value) : Step<TResult>
    {
        public TResult Value { get; } = value;
    }
}

/// <summary>An operation that waits for its answer, with the rest of the computation.</summary>
/// <typeparam name="TAnswer">The type of the operation's result.</typeparam>
/// <typeparam name="TResult">The type of the computation's result.</typeparam>
/// <param name="resume">Runs the rest.</param>
public abstract class Pending<TAnswer, TResult>(Func<TAnswer, Step<TResult>> resume) : Step<TResult>
{
    /// <summary>Runs the rest, up to its next operation or its end. It may be called any number of times, and each starts from the same state.</summary>
    /// <exception cref="ArgumentException">The answer breaks a promise of the operation's type.</exception>
    public Step<TResult> Resume(TAnswer answer) => resume(answer);
}

/// <summary>A pending operation whose result is <c>Unit</c>.</summary>
/// <typeparam name="TResult">The type of the computation's result.</typeparam>
/// <param name="resume">Runs the rest.</param>
public abstract class Pending<TResult>(Func<Unit, Step<TResult>> resume) : Pending<Unit, TResult>(resume)
{
    /// <inheritdoc cref="Pending{TAnswer, TResult}.Resume"/>
    public Step<TResult> Resume() => Resume(default);
}
