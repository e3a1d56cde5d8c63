using Dcbpv.Runtime.CompilerServices;

namespace Dcbpv.Runtime;

/// <summary>The prelude's <c>Option</c>: a value that may be absent, either <see cref="None"/> or <see cref="Some"/>.</summary>
/// <typeparam name="T">The type of the value, which is never null.</typeparam>
#if NET
[System.Text.Json.Serialization.JsonConverter(typeof(DataJsonConverter))]
#endif
public abstract class Option<T> : DataValue<Option<T>>
{
#if NET
    [System.Diagnostics.CodeAnalysis.DynamicDependency(nameof(__FromJson))]
#endif
    private Option(Contents contents) : base(contents)
    {
    }

    private static OptionFace<T> DefaultFace => OptionFace<T>.Of(Face<T>.Default);

#if NET
    private static Option<T> __FromJson(JsonSource json) => json.Constructor switch
    {
        nameof(None) => new None(),
        nameof(Some) => new Some(json.Field<T>(nameof(Some.Value))),
        _ => throw json.NoSuchConstructor(),
    };
#endif

    /// <summary>No value.</summary>
#if NET
    [System.Text.Json.Serialization.JsonConverter(typeof(DataJsonConverter))]
    [JsonLayout(nameof(None))]
#endif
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
#if NET
    [System.Text.Json.Serialization.JsonConverter(typeof(DataJsonConverter))]
    [JsonLayout(nameof(Some), nameof(Value))]
#endif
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
