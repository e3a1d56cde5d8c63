using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>A field or an item, with the face that it is held under.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Part(Face face, Slot value)
{
    public Face Face { get; } = face;

    public Slot Value { get; } = value;
}

/// <summary>The face of data or of a tuple, which can be taken apart and put together one level at a time.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ICompositeFace
{
    /// <summary>The name of the constructor that made a value; empty for a tuple.</summary>
    string Open(Slot value, out Part[] parts);

    /// <summary>A value made by the same constructor from other parts.</summary>
    Slot Rebuild(Slot value, Slot[] parts);

    /// <summary>Whether another face with the same C# type has its parts in the same places.</summary>
    bool IsLaidOutLike(Face other);
}

/// <summary>What an object of an exported data type wraps.</summary>
/// <param name="face">The face of its type, with those of the type arguments.</param>
/// <param name="value">The value that the compiled code works on.</param>
/// <param name="indices">The indices that can be recovered from the value, if they are at hand.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Contents(Face face, Slot value, Slot[]? indices = null)
{
    public Face Face { get; } = face;

    public Slot Value { get; } = value;

    internal Slot[]? Indices { get; } = indices;

    public static Slot ValueOf(DataValue data) => data.Value;

    public static TFace FaceOf<TFace>(DataValue data)
        where TFace : Face => (TFace)data.Face;
}

/// <summary>The face of a data type at the faces of its type arguments. Crossing wraps or unwraps the value, and does not copy it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class DataFace<T> : Face<T>, ICompositeFace
    where T : DataValue
{
    private readonly Face[] arguments;

    protected DataFace(params Face[] arguments)
    {
        this.arguments = arguments;
        IsPlain = Array.TrueForAll(arguments, static argument => argument.IsPlain);
    }

    internal override bool IsPlain { get; }

    /// <summary>The rule that gives the indices of a value which is known to be valid.</summary>
    protected virtual Rule? Recovery => null;

    public sealed override Slot In(T value, Blame blame) =>
        Blame.NotNull(value, blame).Face == this ? value.Value : FaceChange.Convert(value.Face, this, value.Value, blame);

    public sealed override T Out(Slot value) => Wrap(new Contents(this, value));

    /// <summary>The indices of a value. They are worked out at most once for each object.</summary>
    public static Slot[] IndicesOf(T value)
    {
        if (value.Indices is null)
        {
            var inspection = new Inspection(((DataFace<T>)value.Face).Recovery, value.Value);
            inspection.Run();
            value.Indices = inspection.Indices;
        }

        return value.Indices;
    }

    public abstract string Open(Slot value, out Part[] parts);

    /// <summary>A type without type arguments has one face, so its values are never rebuilt.</summary>
    public virtual Slot Rebuild(Slot value, Slot[] parts) => value;

    public bool IsLaidOutLike(Face other) => other is DataFace<T>;

    internal sealed override bool Matches(Face other) =>
        this == other || (other is DataFace<T> data && FaceChange.AllMatch(arguments, data.arguments));

    /// <summary>Offers a face that has been fully made as the <see cref="Face{T}.Default"/>.</summary>
    protected static TFace Publish<TFace>(TFace face)
        where TFace : DataFace<T>
    {
        if (face.IsPlain)
        {
            Default = face;
        }

        return face;
    }

    protected abstract T Wrap(Contents contents);
}
