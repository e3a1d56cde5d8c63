using System.Collections.Immutable;
using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Where an expression stands: the names that it sees, the effects that it may have, and whether it exists at run time.</summary>
internal sealed record Scope
{
    /// <summary>The top of a declaration, where nothing runs.</summary>
    public static Scope Top => new();

    public ImmutableDictionary<string, Binder> Locals { get; private init; } = ImmutableDictionary.Create<string, Binder>(StringComparer.Ordinal);

    /// <summary>The row of the enclosing computation, which a thunk with no expected type takes.</summary>
    public Value Surrounding { get; init; } = Value.Pure;

    /// <summary>The row that a call may use right here: the surrounding one, or <c>Pure</c> where a value is due.</summary>
    public Value Allowed { get; private init; } = Value.Pure;

    /// <summary>Where <c>do</c> puts its bindings; null in a type.</summary>
    public Hoisting? Hoisting { get; init; }

    /// <summary>Counts the effectful steps of the enclosing computation, to tell which of its parts are total.</summary>
    public EffectTally Tally { get; init; } = new();

    public bool IsErased { get; init; }

    /// <summary>In a type, the row of the enclosing <c>uses</c>, which a connective gives to the computations that it holds.</summary>
    public Term TypeRow { get; init; } = Builtins.Pure;

    /// <summary>Directly in a type, a <c>requires</c> or a <c>val</c>, where no <c>do</c> or <c>uses</c> would help.</summary>
    public bool IsStatic { get; private init; } = true;

    /// <summary>The construct around this, such as "a handler", that stands where a value is due and so cannot use this row.</summary>
    public (string Construct, Value Row)? Hidden { get; init; }

    /// <summary>The effects of the handler whose clause this is in, for messages.</summary>
    public IReadOnlyList<EffectDeclaration> HandledOutside { get; init; } = [];

    /// <summary>Why the expected type is expected, for messages.</summary>
    public string? Purpose { get; init; }

    public Scope With(Binder binder) => binder.Name == Binder.Unnamed ? this : this with { Locals = Locals.SetItem(binder.Name, binder) };

    /// <summary>Inside a new computation with its own row.</summary>
    public Scope Running(Value row) => this with { Surrounding = row, Allowed = row, Tally = new EffectTally(), Hoisting = null, IsStatic = false };

    /// <summary>Inside a handler or a mask, which changes the row of the same computation.</summary>
    public Scope Within(Value row) => this with { Surrounding = row, Allowed = row, Tally = new EffectTally(), Hoisting = null };

    public Scope ForValue(string? purpose) => ReferenceEquals(Allowed, Value.Pure) && Purpose == purpose ? this : this with { Allowed = Value.Pure, Purpose = purpose };

    /// <summary>Back in the statement's own row, for the operand of <c>do</c>.</summary>
    public Scope ForDo(Hoisting hoisting) => this with { Allowed = hoisting.Row };

    public Scope ForType() => this is { IsErased: true, IsStatic: true, Hoisting: null, Hidden: null, Purpose: null } && ReferenceEquals(Allowed, Value.Pure)
        ? this
        : this with { Allowed = Value.Pure, Hoisting = null, IsErased = true, IsStatic = true, Hidden = null, Purpose = null };
}

/// <summary>An elaborated value with its type.</summary>
internal readonly record struct Typed(Term Term, Value Type)
{
    public static Typed Error { get; } = new(new Term.Error(), new Value.Error());
}

/// <summary>Gives up on the expression at hand. The problem is null if the cause has been reported already.</summary>
internal sealed class ElaborationException(Diagnostics.Problem? problem) : Exception(problem?.Message)
{
    public Diagnostics.Problem? Problem { get; } = problem;
}
