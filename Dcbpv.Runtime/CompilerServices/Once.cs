using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>
/// The value of a <c>val</c>, kept from its first use. It takes no lock, as computing it may unwind: threads that race may
/// each compute it, and all get the first one's result.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Once
{
    private StrongBox<Slot>? kept;

    public bool IsKept => Volatile.Read(ref kept) is not null;

    public Slot Value => Volatile.Read(ref kept) is { } box ? box.Value : default;

    public Slot Keep(Slot computed)
    {
        Interlocked.CompareExchange(ref kept, new StrongBox<Slot>(computed), null);
        return Value;
    }
}
