namespace Dcbpv.Runtime;

/// <summary>Handles the prelude's effect <c>Error(E)</c>.</summary>
/// <typeparam name="TError">The type of the errors.</typeparam>
public interface IError<in TError>
{
    /// <summary>Stops with an error. It must throw and not return.</summary>
    void Error(TError e);
}

/// <summary>Turns an error into an <see cref="ErrorException{TError}"/>.</summary>
/// <typeparam name="TError">The type of the errors.</typeparam>
public sealed class ErrorThrower<TError> : IError<TError>
#if NET
    , IErrorAsync<TError>
#endif
{
    /// <inheritdoc/>
    public void Error(TError e) => throw new ErrorException<TError>(e);
#if NET

    /// <inheritdoc/>
    public ValueTask ErrorAsync(TError e, CancellationToken cancellationToken) => ValueTask.FromException(new ErrorException<TError>(e));
#endif
}

/// <summary>An error that .cbpv code raised and did not handle.</summary>
/// <typeparam name="TError">The type of the error.</typeparam>
/// <param name="error">The argument of the operation <c>error</c>.</param>
public sealed class ErrorException<TError>(TError error) : Exception
{
    /// <summary>The argument of the operation <c>error</c>.</summary>
    public TError Error { get; } = error;

    /// <summary>The error as text.</summary>
    public override string Message => FormattableString.Invariant($"{Error}");
}
