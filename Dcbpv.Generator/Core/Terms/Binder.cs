using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Core;

/// <summary>How an argument is supplied.</summary>
internal enum Plicity
{
    /// <summary><c>(x: A)</c>.</summary>
    Explicit,

    /// <summary><c>[x: A]</c>: inferred, and absent at run time.</summary>
    Implicit,

    /// <summary><c>requires c</c>: a proof of <c>So(c)</c> that the checker finds, absent at run time.</summary>
    Proof,
}

/// <summary>
/// The binding site of a variable, which is identified by this object and never by its name. Terms therefore need no shifting
/// when <c>do</c> hoists a binding over them. One binder may be bound in several terms, such as a signature and its body.
/// </summary>
internal sealed class Binder(string name, Term type, Plicity plicity = Plicity.Explicit, bool isErased = false, Span span = default)
{
    /// <summary>The name of a variable that the user did not name.</summary>
    public const string Unnamed = "_";

    private readonly int hash = QuickHash.Next();

    public string Name { get; } = name;

    /// <summary>A value type, over the binders in scope where this one is bound.</summary>
    public Term Type { get; } = type;

    public Plicity Plicity { get; } = plicity;

    /// <summary>No run-time code reads it: it is not explicit, or its declared type holds no information.</summary>
    public bool IsErased { get; } = isErased || plicity != Plicity.Explicit;

    public Span Span { get; } = span;

    /// <summary>It is the thunk of a computation that must be run exactly once, and first: the hole of a stack, or the second half of a multiplicative sum.</summary>
    public bool IsLinear { get; init; }

    /// <summary>A new binder like this one.</summary>
    public Binder WithType(Term newType) => new(Name, newType, Plicity, IsErased, Span) { IsLinear = IsLinear };

    public override int GetHashCode() => hash;

    public override string ToString() => Name;
}
