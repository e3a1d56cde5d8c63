using System.Collections.Immutable;

namespace Dcbpv.Tests.Theorems.Generation;

/// <summary>A value type of a generated program. Two are the same if they are written the same.</summary>
internal abstract record Ty(string Text)
{
    public static readonly Ty Int = new Named("Int");
    public static readonly Ty Nat = new Named("Nat");
    public static readonly Ty Bool = new Named("Bool");
    public static readonly Ty String = new Named("String");
    public static readonly Ty Char = new Named("Char");
    public static readonly Ty Double = new Named("Double");
    public static readonly Ty Decimal = new Named("Decimal");
    public static readonly Ty Unit = new Named("Unit");
    public static readonly Ty Empty = new Named("Empty");
    public static readonly Ty Shape = new Named("Shape");
    public static readonly Ty Code = new Named("Code");
    public static readonly Ty Tagged = new Named("(code: Code, value: El(code))");

    public sealed override string ToString() => Text;

    public sealed record Named(string Name) : Ty(Name);

    public sealed record Pair(Ty Left, Ty Right) : Ty($"({Left}, {Right})");

    public sealed record List(Ty Item) : Ty($"List({Item})");

    public sealed record Option(Ty Item) : Ty($"Option({Item})");

    /// <summary>Its length is a variable, if there is one, plus a number.</summary>
    public sealed record Vec(Ty Item, string? Variable, int Extra) : Ty($"Vec({Item}, {Sum(Variable, Extra)})")
    {
        public string Length => Sum(Variable, Extra);
    }

    public sealed record Sized(Ty Item) : Ty($"(size: Nat, items: Vec({Item}, size))");

    /// <summary>The bound is known to be positive.</summary>
    public sealed record Fin(string Bound) : Ty($"Fin({Bound})");

    public sealed record El(string Of) : Ty($"El({Of})");

    public sealed record Thunk(CTy Body, Row Row) : Ty($"U({Body} uses {Row})");

    private static string Sum(string? variable, int extra) => variable is null ? $"{extra}" : extra == 0 ? variable : $"{variable} + {extra}";
}

/// <summary>A computation type of a generated program.</summary>
internal abstract record CTy(string Text)
{
    public sealed override string ToString() => Text;

    public sealed record F(Ty Result) : CTy($"F({Result})");

    public sealed record Arrow(Ty Parameter, CTy Result) : CTy($"(_: {Parameter}) -> {Result}");

    public sealed record Interface(CTy First, CTy Second) : CTy($"interface {{ first: {First}; second: {Second}; }}");
}

/// <summary>Effects, innermost first, and perhaps a variable.</summary>
internal sealed record Row(ImmutableList<string> Effects, string? Variable = null)
{
    public static readonly Row Pure = new([]);

    public bool Has(string effect) => Effects.Contains(effect);

    public Row Under(string effect) => this with { Effects = Effects.Insert(0, effect) };

    public Row Without(string effect) => this with { Effects = Effects.Remove(effect) };

    public bool Contains(Row inner) => (inner.Variable is null || inner.Variable == Variable)
        && inner.Effects.CountBy(effect => effect).All(needed => Effects.Count(effect => effect == needed.Key) >= needed.Value);

    public override string ToString() => string.Join(" + ", (Variable is null ? Effects : Effects.Add(Variable)).DefaultIfEmpty("Pure"));
}

/// <summary>What a part of a program may use: variables, latest first, and effects.</summary>
internal sealed record Scope(ImmutableList<(string Name, Ty Type)> Variables, Row Row)
{
    public Scope With(string name, Ty type) => this with { Variables = Variables.Insert(0, (name, type)) };

    public Scope In(Row row) => this with { Row = row };

    public List<string> Of(Ty type) => [.. Variables.Where(variable => variable.Type.Text == type.Text).Select(variable => variable.Name)];

    public List<(string Name, Ty Type)> Callable() => [.. Variables.Where(variable => variable.Type is Ty.Thunk thunk && Row.Contains(thunk.Row))];
}
