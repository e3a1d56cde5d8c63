using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>An upper bound on the effects whose operations some code sends to the handlers around it.</summary>
internal sealed class EffectSet
{
    public static readonly EffectSet None = new([]);

    /// <summary>The bound of a row with a variable.</summary>
    public static readonly EffectSet Any = new(null);

    private readonly EffectDeclaration[]? members;

    private EffectSet(EffectDeclaration[]? members) => this.members = members;

    public bool IsEmpty => members is { Length: 0 };

    public static EffectSet Of(IEnumerable<EffectDeclaration> effects) => new([.. effects.Where(effect => !effect.IsPermission).Distinct()]);

    public bool Contains(EffectDeclaration effect) => members is null || Array.IndexOf(members, effect) >= 0;

    public bool Overlaps(IEnumerable<EffectDeclaration> effects) => !IsEmpty && effects.Any(Contains);

    public bool Covers(EffectSet other) => members is null || (other.members is not null && other.members.All(Contains));

    public EffectSet Union(EffectSet other) =>
        Covers(other) ? this : members is null || other.members is null ? Any : Of(members.Concat(other.members));

    public EffectSet Intersect(EffectSet other) => members is null ? other : other.Covers(this) ? this : Of(members.Where(other.Contains));

    public override string ToString() => members is null ? "any" : string.Join(" + ", members.Select(effect => effect.Name));
}
