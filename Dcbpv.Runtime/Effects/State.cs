namespace Dcbpv.Runtime;

/// <summary>Handles the prelude's effect <c>State(S)</c>.</summary>
/// <typeparam name="TState">The type of what the cell holds.</typeparam>
public interface IState<TState>
{
    /// <summary>Gives what the cell holds.</summary>
    TState Read();

    /// <summary>Replaces what the cell holds.</summary>
    void Write(TState s);
}

/// <summary>Keeps the state in a property. It is not safe for several threads at once.</summary>
/// <typeparam name="TState">The type of what the cell holds.</typeparam>
/// <param name="initial">What the cell holds at first.</param>
public sealed class StateCell<TState>(TState initial) : IState<TState>
#if NET
    , IStateAsync<TState>
#endif
{
    /// <summary>What the cell holds now.</summary>
    public TState Value { get; set; } = initial;

    /// <inheritdoc/>
    public TState Read() => Value;

    /// <inheritdoc/>
    public void Write(TState s) => Value = s;
#if NET

    /// <inheritdoc/>
    public ValueTask<TState> ReadAsync(CancellationToken cancellationToken) => new(Value);

    /// <inheritdoc/>
    public ValueTask WriteAsync(TState s, CancellationToken cancellationToken)
    {
        Value = s;
        return default;
    }
#endif
}
