namespace Dcbpv.Tests.Truth.Generation;

/// <summary>A type as the generator knows it. The terms in it are source text.</summary>
internal abstract record Sort
{
    public static readonly Sort Int = new Number("Int");
    public static readonly Sort Nat = new Number("Nat");
    public static readonly Sort Byte = new Number("Byte");
    public static readonly Sort Bool = new Plain("Bool");
    public static readonly Sort Empty = new Plain("Empty");
    public static readonly Sort Function = new Plain("Int -> Int");

    public bool IsComputation => this == Function || this is Computed { Chooser.IsComputation: true };

    public bool IsEmpty => this == Empty || (this is Indexed { Index: "0" } indexed && indexed.Family == Family.Fin);

    public bool IsData => this is Container or Pair or Indexed;

    public Sort With(Renaming renaming) => this switch
    {
        Container t => t with { Item = t.Item.With(renaming) },
        Pair t => new Pair(t.First.With(renaming), t.Second.With(renaming)),
        Indexed t => t with { Index = renaming.Apply(t.Index) },
        Computed t => t.Chooser.At(renaming.Apply(t.Argument)),
        Proof t => t with { Claim = renaming.Apply(t.Claim) },
        Equation t => new Equation(renaming.Apply(t.Left), renaming.Apply(t.Right)),
        _ => this,
    };

    public sealed override string ToString() => this switch
    {
        Number t => t.Name,
        Plain t => t.Name,
        Container t => $"{t.Name}({t.Item})",
        Pair t => $"({t.First}, {t.Second})",
        Indexed t => $"{t.Family.Name}({t.Index})",
        Computed t => $"{t.Chooser.Name}({t.Argument})",
        Proof t => $"So({t.Claim})",
        Equation t => $"Id[Int]({t.Left}, {t.Right})",
        _ => throw new InvalidOperationException("A sort has no text"),
    };

    public sealed record Number(string Name) : Sort;

    public sealed record Plain(string Name) : Sort;

    /// <summary>An <c>Option</c>, a <c>List</c> or an <c>Array</c>.</summary>
    public sealed record Container(string Name, Sort Item) : Sort;

    public sealed record Pair(Sort First, Sort Second) : Sort;

    public sealed record Indexed(Family Family, string Index) : Sort;

    public sealed record Computed(TypeChooser Chooser, string Argument) : Sort;

    /// <param name="IsEvident">The claim holds whatever its terms are.</param>
    public sealed record Proof(string Claim, bool IsEvident = false) : Sort;

    public sealed record Equation(string Left, string Right) : Sort;
}
