#if NET
namespace Dcbpv.Runtime;

/// <summary>Handles the prelude's effect <c>Print</c> for an <c>Async</c> twin.</summary>
public interface IPrintAsync
{
    /// <inheritdoc cref="IPrint.Print"/>
    ValueTask PrintAsync(string text, CancellationToken cancellationToken);
}

/// <summary>Handles the prelude's effect <c>Choice</c> for an <c>Async</c> twin.</summary>
public interface IChoiceAsync
{
    /// <inheritdoc cref="IChoice.Choose"/>
    ValueTask<Fin> ChooseAsync(long n, CancellationToken cancellationToken);
}

/// <summary>Handles the prelude's effect <c>Error(E)</c> for an <c>Async</c> twin.</summary>
/// <typeparam name="TError">The type of the errors.</typeparam>
public interface IErrorAsync<in TError>
{
    /// <inheritdoc cref="IError{TError}.Error"/>
    ValueTask ErrorAsync(TError e, CancellationToken cancellationToken);
}

/// <summary>Handles the prelude's effect <c>State(S)</c> for an <c>Async</c> twin.</summary>
/// <typeparam name="TState">The type of what the cell holds.</typeparam>
public interface IStateAsync<TState>
{
    /// <inheritdoc cref="IState{TState}.Read"/>
    ValueTask<TState> ReadAsync(CancellationToken cancellationToken);

    /// <inheritdoc cref="IState{TState}.Write"/>
    ValueTask WriteAsync(TState s, CancellationToken cancellationToken);
}
#endif
