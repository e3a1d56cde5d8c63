using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Syntax;

/// <summary>One parsed file. <paramref name="Name"/> is null without a <c>module</c> line.</summary>
internal sealed record ModuleSyntax(
    SourceFile Source,
    QualifiedName? Name,
    string? Documentation,
    IReadOnlyList<ImportSyntax> Imports,
    IReadOnlyList<DeclarationSyntax> Declarations,
    IReadOnlyList<Problem> Problems)
{
    public Calculus Calculus { get; init; }
}

/// <summary>What <c>calculus</c> on the module line chooses.</summary>
internal enum Calculus
{
    Minus,
    Plus,
    ByValue,
    ByName,
}

internal readonly record struct Identifier(string Text, Span Span);

internal sealed record QualifiedName(IReadOnlyList<Identifier> Parts)
{
    public string Text => string.Join(".", Parts.Select(part => part.Text));

    public Span Span => Parts[0].Span.To(Parts[Parts.Count - 1].Span);
}

internal sealed record ImportSyntax(QualifiedName Module, Identifier? Alias);
