using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

// The faces and rules of the prelude's data, as the generator would write them.

[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ListFace<T> : DataFace<ConsList<T>>
{
    private static ListFace<T>? latest;

    private ListFace(Face<T> item) : base(item) => Item = item;

    internal Face<T> Item { get; }

    public static ListFace<T> Of(Face<T> item) => latest is { } face && face.Item == item ? face : latest = Publish(new ListFace<T>(item));

    /// <summary>Takes in any sequence, copying it unless it is a list already.</summary>
    public Slot InSequence(IEnumerable<T> items, Blame blame)
    {
        if (Blame.NotNull(items, blame) is ConsList<T> list)
        {
            return In(list, blame);
        }

        var before = new Prelude.List_Data(default, null);
        var last = before;
        foreach (var item in items)
        {
            last = last.tail_1 = new Prelude.List_Data(Item.In(item, blame), null);
        }

        return Slot.Of(before.tail_1);
    }

    public override string Open(Slot value, out Part[] parts)
    {
        parts = value.Reference is Prelude.List_Data cons ? [new(Item, cons.head_0), new(this, Slot.Of(cons.tail_1))] : [];
        return parts.Length == 0 ? "Nil" : "Cons";
    }

    public override Slot Rebuild(Slot value, Slot[] parts) =>
        parts.Length == 0 ? value : Slot.Of(new Prelude.List_Data(parts[0], (Prelude.List_Data?)parts[1].Reference));

    protected override ConsList<T> Wrap(Contents contents) =>
        contents.Value.Reference is null ? new ConsList<T>.Nil(contents) : new ConsList<T>.Cons(contents);
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class ListRules
{
    public static Rule? Check(Rule? item) => item is null ? null : subject => Items(subject.Value).Select(value => new Inspection(item, value));

    internal static IEnumerable<Slot> Items(Slot list)
    {
        for (var cons = (Prelude.List_Data?)list.Reference; cons is not null; cons = cons.tail_1)
        {
            yield return cons.head_0;
        }
    }
}

[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class OptionFace<T> : DataFace<Option<T>>
{
    private static OptionFace<T>? latest;

    private OptionFace(Face<T> content) : base(content) => Content = content;

    internal Face<T> Content { get; }

    public static OptionFace<T> Of(Face<T> content) =>
        latest is { } face && face.Content == content ? face : latest = Publish(new OptionFace<T>(content));

    public override string Open(Slot value, out Part[] parts)
    {
        parts = value.Reference is Prelude.Option_Data some ? [new(Content, some.value_0)] : [];
        return parts.Length == 0 ? "None" : "Some";
    }

    public override Slot Rebuild(Slot value, Slot[] parts) => parts.Length == 0 ? value : Slot.Of(new Prelude.Option_Data(parts[0]));

    protected override Option<T> Wrap(Contents contents) =>
        contents.Value.Reference is null ? new Option<T>.None(contents) : new Option<T>.Some(contents);
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class OptionRules
{
    public static Rule? Check(Rule? content) =>
        content is null ? null : subject => subject.Value.Reference is Prelude.Option_Data some ? [new Inspection(content, some.value_0)] : [];
}

[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FinFace : DataFace<Fin>
{
    private static readonly FinFace Only = Publish(new FinFace());

    private FinFace()
    {
    }

    public static FinFace Of() => Only;

    public override string Open(Slot value, out Part[] parts)
    {
        parts = [new(Faces.Number, value)];
        return nameof(Fin);
    }

    protected override Fin Wrap(Contents contents) => new(contents);
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class FinRules
{
    public static Rule Check(Slot n) => subject => subject.Value.Number < n.Number ? [] : [Inspection.Failure("value < n")];
}
