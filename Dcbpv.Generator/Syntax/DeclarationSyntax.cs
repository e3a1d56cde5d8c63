using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Syntax;

internal enum Modifier
{
    None,
    Export,
    Private,
}

/// <summary>What every declaration starts with. <paramref name="Documentation"/> is its <c>///</c> text, without the slashes.</summary>
internal sealed record Header(Identifier Name, Modifier Modifier, string? Documentation);

/// <summary>A parameter. The type is null in <c>[A]</c> and <c>fn (x)</c>; the name is <c>_</c> in <c>A -> B</c>.</summary>
internal sealed record ParameterSyntax(Identifier Name, Expr? Type, bool IsImplicit);

/// <summary>
/// A declaration. After a syntax error the parser keeps what it read and puts <see cref="Expr.Missing"/> for the rest,
/// so that the name stays known and its users raise no further error.
/// </summary>
internal abstract record DeclarationSyntax(Header Header)
{
    /// <summary>Present for an <c>extern def</c>, and for an <c>extern type</c>, which is a <c>val</c>. It stands in place of the body.</summary>
    public ExternSyntax? Extern { get; init; }
}

/// <summary>The C# in a string literal, with the span of the literal.</summary>
internal sealed record ExternSyntax(string Text, Span Span);

internal sealed record DefSyntax(
    Header Header,
    IReadOnlyList<ParameterSyntax> Parameters,
    Expr Result,
    Expr? Requires,
    Expr? Uses,
    Expr? Decreases,
    Expr Body) : DeclarationSyntax(Header)
{
    public Expr? Ensures { get; init; }
}

internal sealed record ValSyntax(Header Header, Expr? Type, Expr Body) : DeclarationSyntax(Header);

/// <summary>An inductive family. <paramref name="IsIncomplete"/>: a syntax error may have swallowed an argument or a constructor.</summary>
internal sealed record DataSyntax(
    Header Header,
    IReadOnlyList<ParameterSyntax> Parameters,
    Expr? Universe,
    IReadOnlyList<MemberSyntax> Constructors,
    bool IsIncomplete) : DeclarationSyntax(Header);

/// <summary>An effect. <paramref name="IsIncomplete"/>: a syntax error may have swallowed an argument or an operation.</summary>
internal sealed record EffectSyntax(
    Header Header,
    IReadOnlyList<ParameterSyntax> Parameters,
    IReadOnlyList<MemberSyntax> Operations,
    bool IsIncomplete) : DeclarationSyntax(Header);

/// <summary>A constructor or an operation. Only a constructor may leave out its result.</summary>
internal sealed record MemberSyntax(Identifier Name, string? Documentation, IReadOnlyList<ParameterSyntax> Parameters, Expr? Result, Expr? Requires);
