using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Elaboration;

/// <summary>A module after checking, with its declarations in source order. The problems include those of its syntax.</summary>
internal sealed class CheckedModule(string name, SourceFile source, string? documentation, IReadOnlyList<Declaration> declarations, IReadOnlyList<Problem> problems)
{
    public string Name { get; } = name;

    public SourceFile Source { get; } = source;

    public string? Documentation { get; } = documentation;

    public IReadOnlyList<Declaration> Declarations { get; } = declarations;

    public IReadOnlyList<Problem> Problems { get; } = problems;

    /// <summary>Its code is in a library that was built for a target without <c>ValueTask</c>.</summary>
    public bool LacksAsync { get; set; }

    /// <summary>The modules that it imports, but for broken ones.</summary>
    public IReadOnlyList<CheckedModule> Imports { get; init; } = [];
}
