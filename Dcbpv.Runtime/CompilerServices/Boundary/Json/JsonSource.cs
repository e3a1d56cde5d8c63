#if NET
using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>
/// Some JSON with the C# type that is due. The class of a data type makes itself from one in a static method named <see cref="Maker"/>,
/// which its constructor keeps from being trimmed.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class JsonSource
{
    public const string Maker = "__FromJson";

    private const int ItemsBeforeRest = 7;

    private static readonly ConcurrentDictionary<Type, Func<JsonSource, object>> Makers = new();

    private readonly JsonElement json;
    private readonly Type type;
    private readonly JsonSerializerOptions options;

    internal JsonSource(JsonElement json, Type type, JsonSerializerOptions options) => (this.json, this.type, this.options) = (json, type, options);

    /// <summary>The name of the constructor, which may be left out where its own class is due.</summary>
    public string? Constructor => Find(JsonLayoutAttribute.Discriminator) is { ValueKind: JsonValueKind.String } name ? name.GetString() : JsonLayoutAttribute.Of(type)?.Constructor;

    public T Field<T>(string property)
    {
        var name = options.PropertyNamingPolicy?.ConvertName(property) ?? property;
        return (T)Read(Find(name) ?? throw new JsonException($"The JSON for {type.Name} has no '{name}'."), typeof(T));
    }

    public JsonException NoSuchConstructor() => new($"The JSON for {type.Name} needs a '{JsonLayoutAttribute.Discriminator}' that names one of its constructors.");

    internal IEnumerable<T> Items<T>() => Elements().Select(item => (T)Read(item, typeof(T)));

    internal object Read()
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var text = json.ValueKind == JsonValueKind.String ? json.GetString() : null;
        var number = json.ValueKind == JsonValueKind.Number ? json.GetRawText() : options.NumberHandling.HasFlag(JsonNumberHandling.AllowReadingFromString) ? text : null;
        var invariant = CultureInfo.InvariantCulture;
        var value = Type.GetTypeCode(type) switch
        {
            _ when json.ValueKind == JsonValueKind.Null => null,
            TypeCode.Int64 when !type.IsEnum => long.TryParse(number, NumberStyles.AllowLeadingSign, invariant, out var whole) ? whole : null,
            TypeCode.Byte when !type.IsEnum => byte.TryParse(number, NumberStyles.None, invariant, out var small) ? small : null,
            TypeCode.Double => double.TryParse(text is "NaN" or "Infinity" or "-Infinity" ? text : number, NumberStyles.Float, invariant, out var real) ? real : null,
            TypeCode.Decimal => decimal.TryParse(number, NumberStyles.Float, invariant, out var exact) ? exact : null,
            TypeCode.Boolean => json.ValueKind is JsonValueKind.True or JsonValueKind.False ? json.GetBoolean() : null,
            TypeCode.Char => text is [var only] ? only : null,
            TypeCode.String => text,
            _ => Composite(),
        };
        return type.IsInstanceOfType(value) ? value : throw Mismatch();
    }

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "The constructor of each data type depends on its maker.")]
    private static Func<JsonSource, object> MakerOf(Type data) =>
        data.GetMethod(Maker, BindingFlags.Static | BindingFlags.NonPublic)?.CreateDelegate<Func<JsonSource, object>>()
        ?? MakerOf(data.BaseType ?? throw new NotSupportedException("A data type that holds a function has no JSON."));

    private object Read(JsonElement part, Type partType) => new JsonSource(part, partType, options).Read();

    private object? Composite() =>
        typeof(DataValue).IsAssignableFrom(type) ? Makers.GetOrAdd(type, MakerOf)(this)
        : type == typeof(Unit) ? (Elements().Length == 0 ? default(Unit) : null)
        : type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>) ? ArrayOf(type.GenericTypeArguments[0])
        : type.IsValueType && typeof(ITuple).IsAssignableFrom(type) ? TupleOf(type, Elements())
        : type == typeof(Never) ? null
        : json.Deserialize(options.GetTypeInfo(type));

    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "An array of an item type whose IReadOnlyList is compiled needs no new code.")]
    private Array ArrayOf(Type item)
    {
        var elements = Elements();
        var array = Array.CreateInstance(item, elements.Length);
        for (var i = 0; i < elements.Length; i++)
        {
            array.SetValue(Read(elements[i], item), i);
        }

        return array;
    }

    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicConstructors, typeof(ValueTuple<>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicConstructors, typeof(ValueTuple<,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicConstructors, typeof(ValueTuple<,,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicConstructors, typeof(ValueTuple<,,,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicConstructors, typeof(ValueTuple<,,,,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicConstructors, typeof(ValueTuple<,,,,,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicConstructors, typeof(ValueTuple<,,,,,,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicConstructors, typeof(ValueTuple<,,,,,,,>))]
    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "The constructors of all value tuples are kept.")]
    private object? TupleOf(Type tuple, JsonElement[] elements)
    {
        var items = tuple.GenericTypeArguments;
        return (items.Length > ItemsBeforeRest ? elements.Length > ItemsBeforeRest : elements.Length == items.Length)
            ? Activator.CreateInstance(tuple, [.. items.Select((item, i) => i < ItemsBeforeRest ? Read(elements[i], item) : TupleOf(item, elements[i..]))])
            : throw Mismatch();
    }

    private JsonElement[] Elements() => json.ValueKind == JsonValueKind.Array ? [.. json.EnumerateArray()] : throw Mismatch();

    private JsonElement? Find(string name)
    {
        var comparison = options.PropertyNameCaseInsensitive ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return json.ValueKind != JsonValueKind.Object ? throw Mismatch()
            : json.TryGetProperty(name, out var exact) ? exact
            : json.EnumerateObject().Where(property => property.Name.Equals(name, comparison)).Select(JsonElement? (property) => property.Value).FirstOrDefault();
    }

    private JsonException Mismatch() => new($"This JSON {json.ValueKind} cannot be read as {type.Name}.");
}
#endif
