#if NET
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Dcbpv.Runtime.CompilerServices;

namespace Dcbpv.Runtime;

/// <summary>Converts exported data to and from JSON. It reads through the public constructors, so what it reads is checked like any value from C#.</summary>
public sealed class DataJsonConverter : JsonConverter<DataValue>
{
    /// <summary>What <see cref="JsonSerializer"/> needs for a data type where it may not use reflection, as under NativeAOT.</summary>
    public static JsonTypeInfo<T> TypeInfo<T>(JsonSerializerOptions? options = null)
        where T : DataValue
    {
        var own = options is null ? new JsonSerializerOptions() : new JsonSerializerOptions(options);
        own.TypeInfoResolver ??= JsonTypeInfoResolver.Combine();
        return JsonMetadataServices.CreateValueInfo<T>(own, new DataJsonConverter());
    }

    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => typeof(DataValue).IsAssignableFrom(typeToConvert);

    /// <inheritdoc/>
    public override DataValue Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var document = JsonDocument.ParseValue(ref reader);
        try
        {
            return (DataValue)new JsonSource(document.RootElement, typeToConvert, options).Read();
        }
        catch (ArgumentException broken)
        {
            throw new JsonException(broken.Message, broken);
        }
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, DataValue value, JsonSerializerOptions options) => new JsonTarget(writer, options).Write(value);
}
#endif
