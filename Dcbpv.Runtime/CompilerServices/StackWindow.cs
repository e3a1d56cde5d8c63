using System.Runtime.CompilerServices;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>
/// The part of a thread's stack that one entry into the machine may use. It is measured in bytes, so big frames count for what they are,
/// and it lies on both sides of the entry, since an interpreter's stack may grow upwards.
/// </summary>
internal readonly struct StackWindow
{
    /// <summary>The room of an entry on a thread whose stack has not been measured.</summary>
    public const uint Unmeasured = 16 * 1024;

    /// <summary>The room of an entry on a stack that is all but full.</summary>
    private const uint Least = 2 * 1024;

    /// <summary>How far to measure. Every collection scans the stack, so using more of it would cost time.</summary>
    private const uint Furthest = 2 * 1024 * 1024;

    private const int Step = 16 * 1024;

    private readonly nuint floor;
    private readonly nuint width;

    public StackWindow(nuint entry, nuint room)
    {
        floor = entry - room;
        width = 2 * room;
    }

    public bool IsOpen => width != 0;

    public nuint Entry => floor + (width / 2);

    public bool IsPassed
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Here() - floor > width;
    }

    /// <summary>A window over one of so many shares of the stack down to <paramref name="end"/>. The rest is left to C# that the machine calls.</summary>
    public static StackWindow Share(nuint entry, nuint end, uint shares) =>
        new(entry, (nuint)Math.Max(Least, entry > end ? Math.Min(entry - end, Furthest) / shares : 0));

#if NET
    [SkipLocalsInit]
#endif
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe nuint Here()
    {
        byte local;
        return (nuint)(&local);
    }

    /// <summary>The lowest address at which .NET still finds enough stack for ordinary code.</summary>
    public static nuint MeasureEnd()
    {
#if NET
        return Descend(Furthest / Step, Here());
#else
        // This target cannot ask without an exception, so it assumes what every thread has.
        return Here() - (4 * Step);
#endif
    }

#if NET
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static unsafe nuint Descend(uint steps, nuint reached)
    {
        if (steps == 0 || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            return reached;
        }

        var here = Here();
        var padding = stackalloc byte[Step];
        Volatile.Write(ref *padding, 0);
        return Descend(steps - 1, here);
    }
#endif
}
