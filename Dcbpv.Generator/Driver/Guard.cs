using System.Globalization;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Driver;

/// <summary>Runs a stage so that it cannot take its host down: on a large stack, and with any exception turned into a problem.</summary>
internal static class Guard
{
    // Only address space until it is used, of which a 32-bit host has little.
    private static readonly int StackBytes = (IntPtr.Size == 8 ? 256 : 32) << 20;

    [ThreadStatic]
    private static bool isOnLargeStack;

    /// <exception cref="OperationCanceledException">At once when the token is cancelled, even if the stage has yet to notice.</exception>
    public static T Run<T>(Func<T> stage, Func<Problem, T> recover, Limits limits, CancellationToken token) =>
        Catch(isOnLargeStack ? stage : () => OnLargeStack(stage, token), recover, limits, token);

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

    private static T OnLargeStack<T>(Func<T> stage, CancellationToken token)
    {
        var outcome = new TaskCompletionSource<T>();
        new Thread(Work, StackBytes) { IsBackground = true, Name = "Dcbpv" }.Start();
        Task.WaitAny([outcome.Task], token);
        return outcome.Task.GetAwaiter().GetResult();

        void Work()
        {
            try
            {
                isOnLargeStack = true;
                Thread.CurrentThread.CurrentCulture = CultureInfo.InvariantCulture;
                outcome.SetResult(stage());
            }
            catch (OperationCanceledException) when (token.IsCancellationRequested)
            {
                outcome.SetCanceled();
            }
            catch (Exception fault)
            {
                outcome.SetException(fault);
            }
        }
    }
}
