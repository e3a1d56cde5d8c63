using System.Collections;
using Dcbpv.Runtime.CompilerServices;

namespace Dcbpv.Runtime;

/// <summary>The prelude's <c>List</c>: an immutable linked list, either <see cref="Nil"/> or <see cref="Cons"/>.</summary>
/// <typeparam name="T">The type of the items, which are never null.</typeparam>
#if NET
[System.Runtime.CompilerServices.CollectionBuilder(typeof(ConsList), nameof(ConsList.Create))]
[System.Text.Json.Serialization.JsonConverter(typeof(DataJsonConverter))]
#endif
public abstract class ConsList<T> : DataValue<ConsList<T>>, IEnumerable<T>
{
#if NET
    [System.Diagnostics.CodeAnalysis.DynamicDependency(nameof(__FromJson))]
#endif
    private ConsList(Contents contents) : base(contents)
    {
    }

    private static ListFace<T> DefaultFace => ListFace<T>.Of(Face<T>.Default);

    private Face<T> ItemFace => ((ListFace<T>)Face).Item;

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => ListRules.Items(Value).Select(ItemFace.Out).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal static ConsList<T> From(IEnumerable<T> items)
    {
        var face = DefaultFace;
        return face.Out(face.InSequence(items, nameof(items)));
    }

    internal override Structure.Node Observe() => new(Structure.Node.List, [.. ListRules.Items(Value).Select(ItemFace.Observe)]);

#if NET
    private static ConsList<T> __FromJson(JsonSource json) => From(json.Items<T>());
#endif

    /// <summary>The empty list.</summary>
#if NET
    [System.Text.Json.Serialization.JsonConverter(typeof(DataJsonConverter))]
#endif
    public sealed class Nil : ConsList<T>
    {
        /// <summary>Makes the empty list.</summary>
        public Nil() : base(new Contents(DefaultFace, default))
        {
        }

        internal Nil(Contents contents) : base(contents)
        {
        }
    }

    /// <summary>An item before a list.</summary>
#if NET
    [System.Text.Json.Serialization.JsonConverter(typeof(DataJsonConverter))]
#endif
    public sealed class Cons : ConsList<T>
    {
        /// <summary>Puts an item before a list, which is shared.</summary>
        public Cons(T head, ConsList<T> tail) : base(Prepend(DefaultFace, head, tail))
        {
        }

        internal Cons(Contents contents) : base(contents)
        {
        }

        /// <summary>The first item.</summary>
        public T Head => ItemFace.Out(Cell.head_0);

        /// <summary>The items after the first.</summary>
        public ConsList<T> Tail => ((ListFace<T>)Face).Out(Slot.Of(Cell.tail_1));

        // Only Nil is null.
        private Prelude.List_Data Cell => (Prelude.List_Data)Value.Reference!;

        /// <summary>Gives the first item and the rest.</summary>
        public void Deconstruct(out T head, out ConsList<T> tail) => (head, tail) = (Head, Tail);

        private static Contents Prepend(ListFace<T> face, T head, ConsList<T> tail) =>
            new(face, face.Rebuild(default, [face.Item.In(head, nameof(head)), face.In(tail, nameof(tail))]));
    }
}

/// <summary>Makes lists.</summary>
public static class ConsList
{
    /// <summary>A list of the items of a sequence.</summary>
    public static ConsList<T> ToConsList<T>(this IEnumerable<T> items) => ConsList<T>.From(items);
#if NET

    /// <summary>A list of the given items. Collection expressions call this.</summary>
    public static ConsList<T> Create<T>(ReadOnlySpan<T> items) => ConsList<T>.From(items.ToArray());
#endif
}
