using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Automation;

/// <summary>The assumptions in scope that may help a proof, latest first.</summary>
internal sealed class KnownFacts
{
    /// <summary>How many of the oldest assumptions, and of the latest, are tried before all are.</summary>
    private const int Near = 32;

    public KnownFacts(Assumptions? current)
    {
        for (; current is not null; current = current.Earlier)
        {
            if (!SaysNothing(current.Latest))
            {
                All.Add(current);
            }
        }

        Nearby = All.Count <= 2 * Near ? All : [.. All.GetRange(0, Near), .. All.GetRange(All.Count - Near, Near)];
    }

    public List<Assumptions> All { get; } = [];

    /// <summary>All but those in the middle of a long block.</summary>
    public List<Assumptions> Nearby { get; }

    /// <summary>Whether it only declares a variable whose type is no fact, and which no call gave a promise about.</summary>
    public static bool SaysNothing(Assumption assumption) =>
        assumption is Assumption.Declared { Variable: { Definition: not Value.Run } variable } && variable.Binder.Type switch
        {
            Term.U or Term.Universe or Term.Sigma or Term.Primitive { Kind: PrimitiveType.Int or PrimitiveType.String or PrimitiveType.Effects } => true,
            Term.Data data => data.Declaration != Builtins.So && !Splits.IsConstrained(data.Declaration),
            _ => false,
        };
}
