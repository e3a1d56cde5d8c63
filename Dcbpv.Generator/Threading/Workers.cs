using System.Diagnostics.CodeAnalysis;

namespace Dcbpv.Generator.Threading;

/// <summary>Shares independent jobs among the machine's cores. All builds in the process draw on one supply of helpers, so nesting adds no threads.</summary>
internal static class Workers
{
    /// <summary>Each has a large stack, which a 32-bit host can ill afford, and may fill a budget's worth of memory.</summary>
    [SuppressMessage("MicrosoftCodeAnalysisCorrectness", "RS1035", Justification = "The ban on Environment is for settings. The number of cores changes no output.")]
    private static readonly SemaphoreSlim Spare = new(IntPtr.Size == 8 ? Math.Min(Environment.ProcessorCount, 8) - 1 : 0);

    /// <summary>Runs a job on each item, starting them in order, on at most <paramref name="threads"/> threads.</summary>
    public static TResult[] Map<TItem, TResult>(IReadOnlyList<TItem> items, int threads, Func<TItem, TResult> job, CancellationToken token)
    {
        var (results, taken) = (new TResult[items.Count], -1);
        var helpers = new List<Task<bool>>();
        while (helpers.Count + 1 < Math.Min(threads, items.Count) && TryStart(Work, token) is { } helper)
        {
            helpers.Add(helper);
        }

        LargeStack.Run(Work, token);
        helpers.ForEach(helper => LargeStack.Await(helper, token));
        return results;

        bool Work()
        {
            for (int next; (next = Interlocked.Increment(ref taken)) < items.Count;)
            {
                token.ThrowIfCancellationRequested();
                results[next] = job(items[next]);
            }

            return true;
        }
    }

    /// <summary>Starts a helper, if a core is spare and the host has room for a thread.</summary>
    public static Task<T>? TryStart<T>(Func<T> work, CancellationToken token)
    {
        try
        {
            return Spare.Wait(0, token) ? LargeStack.Start(Help, token) : null;
        }
        catch (Exception refusal) when (refusal is OutOfMemoryException or ThreadStartException)
        {
            Spare.Release();
            return null;
        }

        T Help()
        {
            try
            {
                return work();
            }
            finally
            {
                Spare.Release();
            }
        }
    }
}
