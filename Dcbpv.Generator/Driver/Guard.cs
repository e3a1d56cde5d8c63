using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Threading;

namespace Dcbpv.Generator.Driver;

/// <summary>Runs a stage so that it cannot take its host down: on a large stack, and with any exception turned into a problem.</summary>
internal static class Guard
{
    /// <exception cref="OperationCanceledException">At once when the token is cancelled, even if the stage has yet to notice.</exception>
    public static T Run<T>(Func<T> stage, Func<Problem, T> recover, Limits limits, CancellationToken token) =>
        Catch(() => LargeStack.Run(stage, token), recover, limits, token);

    /// <summary>Runs a stage that does not recurse, on the caller's own thread.</summary>
    public static T Catch<T>(Func<T> stage, Func<Problem, T> recover, Limits limits, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        try
        {
            return stage();
        }
        catch (Exception fault)
        {
            token.ThrowIfCancellationRequested();
            return recover(fault switch
            {
                InsufficientExecutionStackException => LimitErrors.TooDeep(default),
                LimitException passed => LimitErrors.Passed(default, passed.Limit, limits),
                _ => InternalErrors.Crashed(default, fault),
            });
        }
    }
}
