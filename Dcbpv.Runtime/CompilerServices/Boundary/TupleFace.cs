using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>The face of a tuple type.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TupleFace<T> : Face<T>, ICompositeFace
{
    private readonly Face?[] items;
    private readonly Func<T, Blame, Slot> pack;
    private readonly Func<Slot, T> unpack;

    /// <param name="items">The face of each item, or null for a proof, which C# does not see.</param>
    /// <param name="pack">Takes a C# tuple in.</param>
    /// <param name="unpack">Gives a C# tuple out.</param>
    public TupleFace(Face?[] items, Func<T, Blame, Slot> pack, Func<Slot, T> unpack)
    {
        (this.items, this.pack, this.unpack) = (items, pack, unpack);
        IsPlain = Array.TrueForAll(items, static item => item is { IsPlain: true });
        if (IsPlain && items.Length > 1)
        {
            Default = this;
        }
    }

    internal override bool IsPlain { get; }

    public override Slot In(T value, Blame blame) => pack(value, blame);

    public override T Out(Slot value) => unpack(value);

    public string Open(Slot value, out Part[] parts)
    {
        parts = new Part[items.Length];
        for (var i = 0; i < parts.Length; i++)
        {
            parts[i] = new Part(items[i] ?? Faces.Unit, Slot.Item((Slot[]?)value.Reference, i));
        }

        return "";
    }

    public Slot Rebuild(Slot value, Slot[] parts) => Slot.Of(parts);

    public bool IsLaidOutLike(Face other) =>
        other is TupleFace<T> tuple && items.Select(static item => item is null).SequenceEqual(tuple.items.Select(static item => item is null));

    internal override bool Matches(Face other) => this == other || (other is TupleFace<T> tuple && FaceChange.AllMatch(items, tuple.items));

    internal override object? Observe(Slot value)
    {
        Open(value, out var parts);
        object?[] seen = [.. parts.Where((_, i) => items[i] is not null).Select(static part => part.Face.Observe(part.Value))];
        return seen.Length switch
        {
            0 => default(Unit),
            1 => seen[0],
            _ => new Structure.Node("", seen),
        };
    }
}
