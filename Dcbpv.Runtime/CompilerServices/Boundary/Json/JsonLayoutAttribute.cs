#if NET
using System.Collections.Concurrent;
using System.ComponentModel;
using System.Reflection;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>The names that the class of a constructor has in JSON.</summary>
/// <param name="constructor">Null if the type has no other.</param>
/// <param name="fields">The properties, in the order of the fields.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class JsonLayoutAttribute(string? constructor, params string[] fields) : Attribute
{
    internal const string Discriminator = "$type";

    private static readonly ConcurrentDictionary<Type, JsonLayoutAttribute?> Known = new();

    public string? Constructor { get; } = constructor;

    public IReadOnlyList<string> Fields { get; } = fields;

    internal static JsonLayoutAttribute? Of(Type type) => Known.GetOrAdd(type, static type => type.GetCustomAttribute<JsonLayoutAttribute>());
}
#endif
