using System.Collections;
using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>The face of the prelude's <c>Array</c>. What C# gives is copied, since it might change; what it gets is a view.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ArrayFace<T> : Face<IReadOnlyList<T>>, ICompositeFace
{
    private static ArrayFace<T>? latest;

    private readonly Face<T> item;

    private ArrayFace(Face<T> item) => this.item = item;

    internal override bool IsPlain => item.IsPlain;

    public static ArrayFace<T> Of(Face<T> item) => latest is { } face && face.item == item ? face : latest = new ArrayFace<T>(item);

    public override Slot In(IReadOnlyList<T> value, Blame blame)
    {
        if (Blame.NotNull(value, blame) is View view)
        {
            return FaceChange.Convert(view.Face, this, Slot.Of(view.Items), blame);
        }

        var items = new Slot[value.Count];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = item.In(value[i], blame);
        }

        return Slot.Of(items);
    }

    public override IReadOnlyList<T> Out(Slot value) => new View(this, ArrayRules.Items(value));

    public string Open(Slot value, out Part[] parts)
    {
        parts = Array.ConvertAll(ArrayRules.Items(value), held => new Part(item, held));
        return Structure.Node.List;
    }

    public Slot Rebuild(Slot value, Slot[] parts) => Slot.Of(parts);

    public bool IsLaidOutLike(Face other) => other is ArrayFace<T>;

    internal override bool Matches(Face other) => this == other || (other is ArrayFace<T> array && item.Matches(array.item));

    internal override object Observe(Slot value) => new Structure.Node(Structure.Node.List, Array.ConvertAll(ArrayRules.Items(value), item.Observe));

    private sealed class View(ArrayFace<T> face, Slot[] items) : IReadOnlyList<T>
    {
        public ArrayFace<T> Face { get; } = face;

        public Slot[] Items { get; } = items;

        public int Count => Items.Length;

        private object Contents => Face.Observe(Slot.Of(Items));

        public T this[int index] => index >= 0 && index < Items.Length ? Face.item.Out(Items[index]) : throw new ArgumentOutOfRangeException(nameof(index));

        public IEnumerator<T> GetEnumerator() => Items.Select(Face.item.Out).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        public override bool Equals(object? obj) => obj is View other && Structure.Equal(Contents, other.Contents);

        public override int GetHashCode() => Structure.Hash(Contents);

        public override string ToString() => Structure.Show(Contents);
    }
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class ArrayRules
{
    public static Rule? Check(Rule? item) => item is null ? null : subject => Items(subject.Value).Select(value => new Inspection(item, value));

    internal static Slot[] Items(Slot array) => (Slot[]?)array.Reference ?? [];
}
