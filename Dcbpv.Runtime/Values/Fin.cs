using Dcbpv.Runtime.CompilerServices;

namespace Dcbpv.Runtime;

/// <summary>The prelude's <c>Fin(n)</c>: a natural number below <c>n</c>. The bound is checked where the value is passed to .cbpv code.</summary>
#if NET
[System.Text.Json.Serialization.JsonConverter(typeof(DataJsonConverter))]
[JsonLayout(null, nameof(Value))]
#endif
public sealed class Fin : DataValue<Fin>
{
    /// <summary>Holds a number.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The number is negative.</exception>
    public Fin(long value) : base(new Contents(FinFace.Of(), value < 0 ? throw Blame.Negative(nameof(value), "value: Nat", value) : Slot.Of(value)))
    {
    }

#if NET
    [System.Diagnostics.CodeAnalysis.DynamicDependency(nameof(__FromJson))]
#endif
    internal Fin(Contents contents) : base(contents)
    {
    }

    /// <summary>The number.</summary>
    public new long Value => base.Value.Number;

    /// <summary>Gives the number.</summary>
    public void Deconstruct(out long value) => value = Value;

#if NET
    private static Fin __FromJson(JsonSource json) => new(json.Field<long>(nameof(Value)));
#endif
}
