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

    internal static Face<T> For<T>() => Number as Face<T> ?? Truth as Face<T> ?? Unit as Face<T> ?? new ObjectFace<T>();

    private sealed class NumberFace : Face<long>
    {
        public override Slot In(long value, Blame blame) => Slot.Of(value);

        public override long Out(Slot value) => value.Number;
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
        public override Slot In(T value, Blame blame) => Slot.Of(Blame.NotNull(value, blame));

        // In lets no null through.
        public override T Out(Slot value) => (T)value.Reference!;
    }
}
