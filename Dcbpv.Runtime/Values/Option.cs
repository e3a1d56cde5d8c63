using Dcbpv.Runtime.CompilerServices;

namespace Dcbpv.Runtime;

/// <summary>The prelude's <c>Option</c>: a value that may be absent, either <see cref="None"/> or <see cref="Some"/>.</summary>
/// <typeparam name="T">The type of the value, which is never null.</typeparam>
public abstract class Option<T> : DataValue<Option<T>>
{
    private Option(Contents contents) : base(contents)
    {
    }

    private static OptionFace<T> DefaultFace => OptionFace<T>.Of(Face<T>.Default);

    /// <summary>No value.</summary>
    public sealed class None : Option<T>
    {
        /// <summary>Makes the absent value.</summary>
        public None() : base(new Contents(DefaultFace, default))
        {
        }

        internal None(Contents contents) : base(contents)
        {
        }
    }

    /// <summary>A value that is present.</summary>
    public sealed class Some : Option<T>
    {
        /// <summary>Holds a value.</summary>
        public Some(T value) : base(Hold(DefaultFace, value))
        {
        }

        internal Some(Contents contents) : base(contents)
        {
        }

        /// <summary>The value.</summary>
        public new T Value => ((OptionFace<T>)Face).Content.Out(((Prelude.Option_Data?)base.Value.Reference)?.value_0 ?? default);

        /// <summary>Gives the value.</summary>
        public void Deconstruct(out T value) => value = Value;

        private static Contents Hold(OptionFace<T> face, T value) => new(face, face.Rebuild(default, [face.Content.In(value, nameof(value))]));
    }
}
