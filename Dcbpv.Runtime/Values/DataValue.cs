using System.ComponentModel;
using Dcbpv.Runtime.CompilerServices;

namespace Dcbpv.Runtime;

/// <summary>An immutable value of a .cbpv <c>data</c> type. Equality, hashing and printing go by its contents, at any depth.</summary>
public abstract class DataValue
{
    private protected DataValue(Contents contents) => (Face, Value, Indices) = (contents.Face, contents.Value, contents.Indices);

    internal Face Face { get; }

    internal Slot Value { get; }

    internal Slot[]? Indices { get; set; }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is DataValue && Structure.Equal(this, obj);

    /// <inheritdoc/>
    public override int GetHashCode() => Structure.Hash(this);

    /// <summary>The value as it is written in .cbpv, such as <c>Rect(2, 3)</c>.</summary>
    public override string ToString() => Structure.Show(this);

    internal bool SharesContentsWith(DataValue other) => Face == other.Face && Value.Reference == other.Value.Reference && Value.Number == other.Value.Number;

    internal virtual Structure.Node Observe() =>
        new(((ICompositeFace)Face).Open(Value, out var parts), Array.ConvertAll(parts, static part => part.Face.Observe(part.Value)));
}

/// <summary>A value of the data type <typeparamref name="TData"/>, which can be compared with others of that type.</summary>
/// <typeparam name="TData">The class of the data type.</typeparam>
public abstract class DataValue<TData> : DataValue, IEquatable<TData>
    where TData : DataValue<TData>
{
    /// <summary>For generated code only.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected DataValue(Contents contents) : base(contents)
    {
    }

    /// <summary>Whether both have the same constructor and equal fields.</summary>
    public static bool operator ==(DataValue<TData>? left, DataValue<TData>? right) => Equals(left, right);

    /// <summary>Whether they differ in their constructor or in a field.</summary>
    public static bool operator !=(DataValue<TData>? left, DataValue<TData>? right) => !Equals(left, right);

    /// <inheritdoc/>
    public bool Equals(TData? other) => base.Equals(other);

    /// <inheritdoc/>
    public sealed override bool Equals(object? obj) => base.Equals(obj);

    /// <inheritdoc/>
    public sealed override int GetHashCode() => base.GetHashCode();
}
