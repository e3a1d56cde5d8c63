using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Core;

internal enum Visibility
{
    /// <summary>Hidden from importing modules.</summary>
    Private,

    /// <summary>Seen by importing modules.</summary>
    Module,

    /// <summary>Seen from C# too.</summary>
    Export,
}

/// <summary>What the source says of a declaration besides its meaning. The span is that of its name.</summary>
internal sealed record Origin(string Module, string Name, Span Span, Visibility Visibility, string? Documentation);

/// <summary>The C# of an <c>extern</c>, with the offset in its file at which it starts.</summary>
internal sealed record ExternCode(string Text, SourceFile Source, int Start);

/// <summary>
/// A top-level declaration. The checker of its module fills it in, since declarations refer to each other in cycles;
/// after that it never changes, and threads may share it.
/// </summary>
internal abstract class Declaration(Origin origin)
{
    public Origin Origin { get; } = origin;

    public string Name => Origin.Name;

    /// <summary>It has an error, or leans on a declaration that has one; its terms may hold <see cref="Term.Error"/>.</summary>
    public bool Failed { get; set; }

    /// <summary>Set by the <see cref="Gate"/> alone, once it has checked this declaration and all that it leans on.</summary>
    public bool IsAdmitted { get; set; }

    /// <summary>The effects whose handlers were run in checking it, so that its types may tell apart what <c>Coerce</c> equates.</summary>
    public EffectDeclaration[] Observes { get; set; } = [];

    /// <summary>Present for an <c>extern def</c> and an <c>extern type</c>. They are never unfolded, and their bodies mean nothing.</summary>
    public ExternCode? Extern { get; init; }

    public override string ToString() => Name;
}

/// <summary>A <c>def</c>. It means <c>λ parameters. Body</c>.</summary>
internal sealed class Definition(Origin origin) : Declaration(origin)
{
    public Signature Signature { get; set; } = new([], new Term.Error(), Builtins.Pure, null);

    /// <summary>False if an error may have cost it parameters, so that its callers cannot be judged.</summary>
    public bool HasSignature => Signature.Result is not Term.Error;

    public Term Body { get; set; } = new Term.Error();

    /// <summary>It is on a cycle of the module's call graph.</summary>
    public bool IsRecursive { get; set; }

    /// <summary>The family whose <c>==</c> it is, if the checker derived it. All such definitions of one family are the same.</summary>
    public DataDeclaration? EqualityOf { get; init; }

    public bool IsSameAs(Definition other) => this == other || (EqualityOf is not null && EqualityOf == other.EqualityOf);

    /// <summary>Its row holds <c>Div</c>.</summary>
    public bool MayDiverge { get; set; }

    /// <summary>It is total and returns no information (a type, a row, a proof), so it has no code and its thunk is the stand-in.</summary>
    public bool IsErased { get; set; }
}

/// <summary>A <c>val</c>. The body is a value, and is <see cref="Term.Erased"/> if the type holds no information.</summary>
internal sealed class Constant(Origin origin) : Declaration(origin)
{
    public Term Type { get; set; } = new Term.Error();

    public Term Body { get; set; } = new Term.Error();
}
