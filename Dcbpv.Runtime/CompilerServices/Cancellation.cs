using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>Lets a token stop code that performs no operation. Until some running call is cancelled, a poll reads one number.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Cancellation
{
    [ThreadStatic]
    private static CancellationToken current;

    /// <summary>How many running calls, on all threads, have been cancelled.</summary>
    private static int cancelled;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Poll()
    {
        if (Volatile.Read(ref cancelled) != 0)
        {
            Check();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Check() => current.ThrowIfCancellationRequested();

    /// <summary>The time for which this thread runs a call with a token.</summary>
    internal readonly struct Scope : IDisposable
    {
        private readonly CancellationToken outer;
        private readonly StrongBox<int>? counted;
        private readonly CancellationTokenRegistration registration;

        public Scope(CancellationToken token)
        {
            (outer, current) = (current, token);
            if (token.CanBeCanceled)
            {
                var count = counted = new StrongBox<int>();
                registration = token.Register(() => Interlocked.Add(ref cancelled, count.Value = 1));
            }
        }

        public void Dispose()
        {
            // This waits for a callback that is under way.
            registration.Dispose();
            current = outer;
            if (counted is { Value: 1 })
            {
                Interlocked.Decrement(ref cancelled);
            }
        }
    }
}
