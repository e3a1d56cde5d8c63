using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Core;

internal sealed class EffectDeclaration(Origin origin) : Declaration(origin)
{
    public Binder[] Parameters { get; set; } = [];

    public Operation[] Operations { get; set; } = [];

    /// <summary><c>Div</c>, <c>IO</c> and <c>Coerce</c>: a permission with no operations and no handlers, which a row holds once or not at all.</summary>
    public bool IsPermission { get; init; }

    /// <summary>Its operations mention it, so a handler of it can loop with no recursion.</summary>
    public bool IsRecursive { get; set; }

    /// <summary>No operation gives any information back.</summary>
    public bool AnswersNothing => IsPermission
        ? this != Builtins.IO
        : Array.TrueForAll(Operations, operation => operation.Result is Term.Sigma { Items.Length: 0 } || (operation.Result as Term.Data)?.Declaration == Builtins.Empty);

    /// <summary>Whatever uses only this either returns or never does, so it equals the <c>return</c> of any result that it has.</summary>
    public bool CannotResume => IsPermission ? this == Builtins.Div : Array.TrueForAll(Operations, operation => operation.Result is Term.Data result && result.Declaration == Builtins.Empty);
}

/// <summary>An operation. Its terms are over the effect's parameters and its own earlier ones.</summary>
internal sealed class Operation(EffectDeclaration effect, int index, string name, Span span, string? documentation)
{
    public EffectDeclaration Effect { get; } = effect;

    /// <summary>Its position among the effect's operations.</summary>
    public int Index { get; } = index;

    public string Name { get; } = name;

    public Span Span { get; } = span;

    public string? Documentation { get; } = documentation;

    /// <summary>The parameters as written, then the proof of its <c>requires</c>.</summary>
    public Binder[] Parameters { get; set; } = [];

    /// <summary>A value type.</summary>
    public Term Result { get; set; } = new Term.Error();

    public override string ToString() => Name;
}
