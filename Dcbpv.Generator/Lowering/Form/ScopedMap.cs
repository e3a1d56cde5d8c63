using System.Diagnostics.CodeAnalysis;

namespace Dcbpv.Generator.Lowering;

/// <summary>A dictionary that forgets what was set inside a scope when the scope is disposed of.</summary>
internal sealed class ScopedMap<TKey, TValue>
    where TKey : notnull
    where TValue : class
{
    private readonly Dictionary<TKey, TValue?> values = [];
    private readonly Stack<(TKey Key, TValue? Earlier)> changes = new();

    public TValue? this[TKey key] => values.TryGetValue(key, out var value) ? value : null;

    public bool TryGet(TKey key, [NotNullWhen(true)] out TValue? value) => (value = this[key]) is not null;

    public void Set(TKey key, TValue value)
    {
        changes.Push((key, this[key]));
        values[key] = value;
    }

    public Scope Open() => new(this, changes.Count);

    internal readonly struct Scope(ScopedMap<TKey, TValue> map, int start) : IDisposable
    {
        public void Dispose()
        {
            while (map.changes.Count > start)
            {
                var (key, earlier) = map.changes.Pop();
                map.values[key] = earlier;
            }
        }
    }
}
