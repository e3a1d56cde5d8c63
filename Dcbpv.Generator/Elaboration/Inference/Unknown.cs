using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Elaboration;

/// <summary>A metavariable, with what is needed to check its solution or to complain of its absence.</summary>
internal sealed class Unknown(Context context, Span span) : Metavariable(context.NextSerial())
{
    public Span Span { get; } = span;

    public Assumptions? Assumptions { get; } = context.Current;

    /// <summary>Null for a type that may be in any universe.</summary>
    public Value? Type { get; init; }

    /// <summary>What it stands for and how to supply it; null if it is no loss to the user.</summary>
    public (string What, string Advice)? Description { get; init; }

    /// <summary>What to take if nothing constrains it.</summary>
    public Term? Default { get; set; }

    /// <summary>It stands for an argument that is written but not yet checked, so unification must wait for it.</summary>
    public bool IsReserved { get; init; }

    /// <summary>It is only the common type of some branches, so a first guess of <c>Nat</c> may still become <c>Int</c>.</summary>
    public bool Widens { get; set; }

    /// <summary>Another unknown's solution mentions it.</summary>
    public bool IsMentioned { get; set; }

    /// <summary>More was known where it was solved than where it was made.</summary>
    public bool WasSolvedElsewhere { get; set; }

    public Term Term => new Term.Meta(this, []);

    public Value.Flexible Value => new(this, Env.Empty);
}
