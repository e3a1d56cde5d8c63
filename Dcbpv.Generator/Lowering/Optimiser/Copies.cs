namespace Dcbpv.Generator.Lowering;

/// <summary>The copies that a pass makes of procedures. Each is declared when it is first asked for and written later, since copies call each other.</summary>
internal sealed class Copies<TKey>
    where TKey : notnull
{
    private readonly Dictionary<TKey, Procedure> declared = [];
    private readonly Queue<TKey> unwritten = new();

    public IEnumerable<TKey> Keys => declared.Keys;

    public Procedure Of(TKey key, Func<Procedure> declare)
    {
        if (!declared.TryGetValue(key, out var copy))
        {
            declared[key] = copy = declare();
            unwritten.Enqueue(key);
        }

        return copy;
    }

    /// <summary>Gives a body to each copy that has none, those that writing asks for included.</summary>
    public void Write(Func<TKey, Procedure, Block?> body)
    {
        while (unwritten.Count > 0)
        {
            var key = unwritten.Dequeue();
            declared[key].Body = body(key, declared[key]);
        }
    }
}
