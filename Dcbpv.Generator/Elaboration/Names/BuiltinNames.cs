using System.Globalization;
using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Elaboration;

/// <summary>The names that the language itself gives. None is reserved: any declaration hides them.</summary>
internal static class BuiltinNames
{
    private const int MostLevelDigits = 4;

    private static readonly NameTable Table = Build();

    public static IEnumerable<string> Names => Table.Names.Concat(["Type", "CType"]);

    public static IReadOnlyList<Symbol> Find(string name) =>
        (Universe(name, "Type", Polarity.Value) ?? Universe(name, "CType", Polarity.Computation)) is { } universe ? [universe] : Table[name];

    private static Symbol.Builtin? Universe(string name, string prefix, Polarity polarity)
    {
        var level = 0;
        var digits = name.StartsWith(prefix, StringComparison.Ordinal) ? name.Substring(prefix.Length) : null;
        return digits is "" || (digits is { Length: <= MostLevelDigits } && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out level))
            ? new Symbol.Builtin(new Term.Universe(polarity, level), new Term.Universe(Polarity.Value, level + 1))
            : null;
    }

    private static NameTable Build()
    {
        var table = NameTable.Of(Builtins.Declarations);
        table.TryAdd("Nat", new Symbol.Builtin(Builtins.Nat, Builtins.Type));
        table.TryAdd("Int", new Symbol.Builtin(Builtins.Int, Builtins.Type));
        table.TryAdd("Byte", new Symbol.Builtin(Builtins.Byte, Builtins.Type));
        table.TryAdd("Char", new Symbol.Builtin(Builtins.Char, Builtins.Type));
        table.TryAdd("String", new Symbol.Builtin(Builtins.String, Builtins.Type));
        table.TryAdd("Unit", new Symbol.Builtin(Builtins.UnitType, Builtins.Type));
        table.TryAdd("Effects", new Symbol.Builtin(Builtins.Effects, new Term.Universe(Polarity.Value, 1)));
        table.TryAdd("Pure", new Symbol.Builtin(Builtins.Pure, Builtins.Effects));
        table.TryAdd("U", new Symbol.Special(SpecialForm.U));
        table.TryAdd("F", new Symbol.Special(SpecialForm.F));
        table.TryAdd("Id", new Symbol.Special(SpecialForm.Id));
        table.TryAdd("CId", new Symbol.Special(SpecialForm.CId));
        table.TryAdd("Stack", new Symbol.Special(SpecialForm.Stack));
        table.TryAdd("refl", new Symbol.Special(SpecialForm.Refl));
        table.TryAdd("auto", new Symbol.Special(SpecialForm.Auto));
        table.TryAdd("diverge", new Symbol.Special(SpecialForm.Diverge));
        return table;
    }
}
