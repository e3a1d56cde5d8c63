#if NET
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>Writes a value as equality sees it: data as an object, and a list, an array or a tuple as an array.</summary>
internal readonly struct JsonTarget(Utf8JsonWriter writer, JsonSerializerOptions options)
{
    private const int DefaultMaxDepth = 64;

    public void Write(object? value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (value)
        {
            case long or byte:
                writer.WriteNumberValue(Convert.ToInt64(value, CultureInfo.InvariantCulture));
                break;
            case double number when double.IsFinite(number):
                writer.WriteNumberValue(number);
                break;
            case decimal number:
                writer.WriteNumberValue(number);
                break;
            case string or char or double:
                writer.WriteStringValue(Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
            case bool truth:
                writer.WriteBooleanValue(truth);
                break;
            case Unit:
                WriteItems([]);
                break;
            case null or Thunk or Delegate:
                throw new NotSupportedException("A function has no JSON.");
            case var _ when Structure.Open(value) is { } node:
                WriteNode(value, node);
                break;
            default:
                JsonSerializer.Serialize(writer, value, options.GetTypeInfo(value.GetType()));
                break;
        }
    }

    private void WriteNode(object value, Structure.Node node)
    {
        // What is written must be fit to be read with the same options.
        if (writer.CurrentDepth >= (options.MaxDepth == 0 ? DefaultMaxDepth : options.MaxDepth))
        {
            throw new JsonException("The value is nested more deeply than JsonSerializerOptions.MaxDepth allows.");
        }

        if (value is not DataValue || node.Label == Structure.Node.List)
        {
            WriteItems(node.Parts);
            return;
        }

        var layout = JsonLayoutAttribute.Of(value.GetType()) ?? throw new NotSupportedException($"{value.GetType().Name} holds a function, so it has no JSON.");
        writer.WriteStartObject();
        if (layout.Constructor is { } constructor)
        {
            writer.WriteString(JsonLayoutAttribute.Discriminator, constructor);
        }

        for (var i = 0; i < node.Parts.Length; i++)
        {
            writer.WritePropertyName(options.PropertyNamingPolicy?.ConvertName(layout.Fields[i]) ?? layout.Fields[i]);
            Write(node.Parts[i]);
        }

        writer.WriteEndObject();
    }

    private void WriteItems(object?[] items)
    {
        writer.WriteStartArray();
        foreach (var item in items)
        {
            Write(item);
        }

        writer.WriteEndArray();
    }
}
#endif
