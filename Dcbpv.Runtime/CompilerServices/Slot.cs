using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>
/// The uniform representation: a value whose type is not known where it is declared. Numbers and truth values are in
/// <see cref="Number"/> and all else in <see cref="Reference"/>. The default is the stand-in for an erased value.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Slot
{
    private const long PartialMark = 1;

    public readonly object? Reference;
    public readonly long Number;

    private Slot(object? reference, long number)
    {
        Reference = reference;
        Number = number;
    }

    public bool Truth => Number != 0;

    /// <summary>The thunk that goes on with a computation which ran out of arguments; null for an ordinary result.</summary>
    internal Thunk? AwaitingArguments => Number == PartialMark ? Reference as Thunk : null;

    public static Slot Of(long number) => new(null, number);

    public static Slot Of(bool truth) => new(null, truth ? 1 : 0);

    public static Slot Of(object? reference) => new(reference, 0);

    /// <summary>The result of a computation that needs more arguments than it was given.</summary>
    public static Slot Partial(Thunk? rest) => new(rest, PartialMark);

    /// <summary>An item of a tuple. Every item of the stand-in is the stand-in.</summary>
    public static Slot Item(Slot[]? tuple, int index) => tuple is null ? default : tuple[index];

    /// <summary>The tuple with one more item.</summary>
    public static Slot[] Append(Slot[]? tuple, Slot item) => [.. tuple ?? [], item];
}
