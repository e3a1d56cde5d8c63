using System.Numerics;

namespace Dcbpv.Generator.Core;

internal sealed record Arm(Pattern Pattern, Term Body);

/// <summary>
/// A pattern. Every node binds the value that it matches, mostly to an unnamed variable, so that types can speak of each part.
/// <c>true</c> and <c>false</c> are constructors, and <c>if</c> is a match on them.
/// </summary>
internal abstract record Pattern(Binder Binder, Pattern[] Parts)
{
    public sealed record Any(Binder Binder) : Pattern(Binder, []);

    public sealed record Tuple(Binder Binder, Pattern[] Parts) : Pattern(Binder, Parts);

    /// <summary>One part per field. The part for an erased field always fits. So does a constructor of <c>So</c>.</summary>
    public sealed record Construct(Binder Binder, Constructor Constructor, Pattern[] Parts) : Pattern(Binder, Parts);

    /// <summary>Always fits at run time, where the proof is erased.</summary>
    public sealed record Refl(Binder Binder) : Pattern(Binder, []);

    public sealed record Number(Binder Binder, BigInteger Value) : Pattern(Binder, []);

    public sealed record Text(Binder Binder, string Value) : Pattern(Binder, []);

    /// <summary><c>k + Offset</c>: fits a <c>Nat</c> of at least the offset whose difference fits the one part.</summary>
    public sealed record Plus(Binder Binder, BigInteger Offset, Pattern[] Parts) : Pattern(Binder, Parts);

    /// <summary>The binders of this node and of all below it.</summary>
    public List<Binder> Binders()
    {
        var found = new List<Binder>();
        Collect(found);
        return found;
    }

    private void Collect(List<Binder> found)
    {
        found.Add(Binder);
        foreach (var part in Parts)
        {
            part.Collect(found);
        }
    }
}
