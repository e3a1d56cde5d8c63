using System.Globalization;

namespace Dcbpv.Generator.Threading;

/// <summary>The threads that the compiler runs on, whose stacks hold the deepest terms that the limits admit.</summary>
internal static class LargeStack
{
    // Only address space until it is used, of which a 32-bit host has little.
    private static readonly int Bytes = (IntPtr.Size == 8 ? 256 : 32) << 20;

    [ThreadStatic]
    private static bool isCurrent;

    /// <exception cref="OperationCanceledException">At once when the token is cancelled, even if the work has yet to notice.</exception>
    public static T Run<T>(Func<T> work, CancellationToken token) => isCurrent ? work() : Await(Start(work, token), token);

    public static Task<T> Start<T>(Func<T> work, CancellationToken token)
    {
        var outcome = new TaskCompletionSource<T>();
        new Thread(Work, Bytes) { IsBackground = true, Name = "Dcbpv" }.Start();
        return outcome.Task;

        void Work()
        {
            try
            {
                isCurrent = true;
                Thread.CurrentThread.CurrentCulture = CultureInfo.InvariantCulture;
                outcome.SetResult(work());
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

    public static T Await<T>(Task<T> started, CancellationToken token)
    {
        Task.WaitAny([started], token);
        return started.GetAwaiter().GetResult();
    }
}
