using System.Runtime.CompilerServices;
using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Elaboration;

/// <summary>The names that one module declares.</summary>
internal sealed class NameTable
{
    private static readonly ConditionalWeakTable<CheckedModule, NameTable> Tables = new();

    private readonly Dictionary<string, List<Symbol>> symbols = [];

    public IEnumerable<string> Names => symbols.Keys;

    public IReadOnlyList<Symbol> this[string name] => symbols.TryGetValue(name, out var found) ? found : [];

    public static NameTable Of(CheckedModule module) => Tables.GetValue(module, _ => Of(module.Declarations));

    public static NameTable Of(IEnumerable<Declaration> declarations)
    {
        var table = new NameTable();
        foreach (var (name, symbol) in declarations.SelectMany(Symbol.IntroducedBy))
        {
            table.TryAdd(name, symbol);
        }

        return table;
    }

    /// <summary>Adds a symbol unless it clashes with one of the same name.</summary>
    public bool TryAdd(string name, Symbol symbol)
    {
        if (!symbols.TryGetValue(name, out var sharing))
        {
            symbols[name] = sharing = [];
        }

        var fits = sharing.TrueForAll(other => CanShareName(symbol, other) || CanShareName(other, symbol));
        sharing.AddRange(fits ? [symbol] : []);
        return fits;
    }

    private static bool CanShareName(Symbol first, Symbol second) => (first, second) switch
    {
        (Symbol.Constructs a, Symbol.Constructs b) => a.Constructor.Data != b.Constructor.Data,
        (Symbol.Performs a, Symbol.Performs b) => a.Operation.Effect != b.Operation.Effect,
        (Symbol.Constructs, _) => second.IsTypeName,
        _ => false,
    };
}
