using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>The faces of the built-in types.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Faces
{
    public static Face<long> Number { get; } = new NumberFace();

    public static Face<bool> Truth { get; } = new TruthFace();

    /// <summary>Also the face of a proof that stands where C# needs some type.</summary>
    public static Face<Unit> Unit { get; } = new UnitFace();

    public static Face<string> Text => Face<string>.Default;

    public static Face<Never> Never => Face<Never>.Default;

    /// <summary>The face of an <c>extern type</c>, which holds the C# object as it is, whatever its type.</summary>
    public static Face<T> Extern<T>() => ObjectFace<T>.Only;

    private static Face[] Fixed { get; } = [Number, Truth, Unit, new ByteFace(), new CharFace(), new DoubleFace(), new DecimalFace()];

    internal static Face<T> For<T>() => Array.Find(Fixed, static face => face is Face<T>) as Face<T> ?? Extern<T>();

    private sealed class NumberFace : Face<long>
    {
        public override Slot In(long value, Blame blame) => Slot.Of(value);

        public override long Out(Slot value) => value.Number;
    }

    private sealed class ByteFace : Face<byte>
    {
        public override Slot In(byte value, Blame blame) => Slot.Of((long)value);

        public override byte Out(Slot value) => checked((byte)value.Number);
    }

    private sealed class CharFace : Face<char>
    {
        public override Slot In(char value, Blame blame) => Slot.Of((long)value);

        public override char Out(Slot value) => checked((char)value.Number);
    }

    private sealed class DoubleFace : Face<double>
    {
        public override Slot In(double value, Blame blame) => Slot.Of(Reals.Hold(value));

        public override double Out(Slot value) => Reals.Read(value.Number);
    }

    private sealed class DecimalFace : Face<decimal>
    {
        public override Slot In(decimal value, Blame blame) => Slot.Of(Reals.Hold(value));

        // A Decimal is never null.
        public override decimal Out(Slot value) => Reals.Read((Prelude.Decimal_Data)value.Reference!);
    }

    private sealed class TruthFace : Face<bool>
    {
        public override Slot In(bool value, Blame blame) => Slot.Of(value);

        public override bool Out(Slot value) => value.Truth;
    }

    private sealed class UnitFace : Face<Unit>
    {
        public override Slot In(Unit value, Blame blame) => default;

        public override Unit Out(Slot value) => default;
    }

    /// <summary>Holds the C# object itself: a string, or something that generic code only passes around.</summary>
    private sealed class ObjectFace<T> : Face<T>
    {
        public static readonly ObjectFace<T> Only = new();

        public override Slot In(T value, Blame blame) => Slot.Of(Blame.NotNull(value, blame));

        // In lets no null through.
        public override T Out(Slot value) => (T)value.Reference!;

        /// <summary>What C# gave for an <c>Array</c> while its type was opaque counts as one all the same.</summary>
        internal override object? Observe(Slot value) =>
            value.Reference is System.Collections.IEnumerable items && typeof(T).IsGenericType && typeof(T).GetGenericTypeDefinition() == typeof(IReadOnlyList<>)
                ? new Structure.Node(Structure.Node.List, [.. items])
                : value.Reference;
    }
}
