using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Printing;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>A type, with its aliases unfolded, as far as it matters to a value that crosses between C# and .cbpv.</summary>
internal abstract record Crossing
{
    /// <summary>Its values are proofs, types or rows, so C# neither gives nor gets them.</summary>
    public bool HoldsNothing => this is Condition or Equation or Lemma or Universe or Row
        || (this is Tuple tuple && Array.TrueForAll(tuple.Items, item => item.Type.HoldsNothing));

    /// <summary>It has at most one value, so two of them need no comparing.</summary>
    public bool IsProposition => Parts().All(part => part is Condition or Equation or Tuple or Unit);

    /// <summary>As a result it is <c>void</c>.</summary>
    public bool IsVoid => this is Unit or Never || HoldsNothing;

    /// <summary>The type itself and all those inside it, not counting the types of indices.</summary>
    public IEnumerable<Crossing> Parts() => Children().SelectMany(part => part.Parts()).Prepend(this);

    public IEnumerable<Crossing> Children() => this switch
    {
        Tuple t => t.Items.Select(item => item.Type),
        Data t => t.Arguments.Types,
        Function t => [.. t.Parameters.Select(item => item.Type), .. t.Effects.SelectMany(use => use.Arguments.Types), t.Result.Type, .. new[] { t.UnknownEffects }.OfType<Crossing>()],
        Object t => t.Fields.Select(item => item.Type),
        _ => [],
    };

    /// <summary>An integer. The C# types of <c>Byte</c> and <c>Char</c> have their ranges, so only a <c>Nat</c> needs a check.</summary>
    public sealed record Number(PrimitiveType Kind) : Crossing
    {
        public bool IsBounded => Kind.Greatest() is not null;
    }

    /// <summary><c>Double</c> or <c>Decimal</c>.</summary>
    public sealed record Real(DataDeclaration Declaration) : Crossing;

    public sealed record Extern(Constant Declaration) : Crossing;

    public sealed record Truth : Crossing;

    public sealed record Text : Crossing;

    public sealed record Unit : Crossing;

    public sealed record Never : Crossing;

    public sealed record Generic(Binder Variable) : Crossing;

    public sealed record Tuple(Item[] Items) : Crossing;

    public sealed record Data(DataDeclaration Declaration, Arguments Arguments, Term Source) : Crossing;

    /// <summary>
    /// A thunk or a <c>def</c>, with all the arguments that it pops. If it <paramref name="Defers"/>, it is an interface after them:
    /// nothing runs until a field of the result is called, so the fields have the effects.
    /// </summary>
    public sealed record Function(Item[] Parameters, EffectAt[] Effects, Item Result, bool Defers = false) : Crossing
    {
        /// <summary>Set if the effects are not all known, or have arguments that C# cannot give.</summary>
        public Unknown? UnknownEffects { get; init; }

        public bool MayCoerce { get; init; }

        /// <summary>The checker relies on the stack law of it, which a delegate need not keep.</summary>
        public bool IsStack { get; init; }
    }

    /// <summary>The thunk of an interface, whose fields are functions or interfaces.</summary>
    public sealed record Object(Item[] Fields) : Crossing;

    /// <summary><c>So(c)</c>.</summary>
    public sealed record Condition(Term Holds) : Crossing;

    /// <summary><c>Id(a, b)</c>.</summary>
    public sealed record Equation(Index Left, Term Right, Term Source) : Crossing;

    /// <summary>A total function to proofs.</summary>
    public sealed record Lemma(Term Source) : Crossing;

    /// <summary>The type of a type parameter.</summary>
    public sealed record Universe : Crossing;

    /// <summary>The type of a row parameter, which is <c>Pure</c> for a call from C#.</summary>
    public sealed record Row : Crossing;

    /// <summary>C# has no such type. There is no obstacle to report if an error in the source is the cause.</summary>
    public sealed record Unknown(Obstacle? Obstacle) : Crossing;
}

/// <summary>A parameter, a field, an item of a tuple or a result. The terms in later types speak of it by its variable, which is unique.</summary>
internal sealed record Item(Binder Variable, Crossing Type)
{
    public bool IsVisible => Variable.Plicity == Plicity.Explicit && !Type.HoldsNothing;

    /// <summary>An implicit value, which a check can know only by recovering it from other values.</summary>
    public bool IsHidden => Variable.Plicity != Plicity.Explicit && !Type.HoldsNothing;

    public string Promise => (Variable.Name == Binder.Unnamed ? "" : Variable.Name + ": ") + TermPrinter.Print(Variable.Type);
}

/// <summary>A value that a type mentions, with its own type.</summary>
internal sealed record Index(Term Value, Crossing Type, Term SourceType);

/// <summary>The arguments of a data type or an effect: the types, and by their position among all arguments, the values.</summary>
internal sealed record Arguments(Crossing[] Types, Index?[] Values);

internal sealed record EffectAt(EffectDeclaration Declaration, Arguments Arguments);
