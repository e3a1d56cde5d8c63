using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Automation;

/// <summary>
/// The assumptions in scope that may help a proof, handed out in batches. Most proofs need only the latest conditions
/// and the <c>requires</c>, so those in the middle of a long block come last.
/// </summary>
internal sealed class KnownFacts
{
    private readonly List<Assumptions> all = [];
    private int taken;

    public KnownFacts(Assumptions? current)
    {
        for (; current is not null; current = current.Earlier)
        {
            if (!SaysNothing(current.Latest))
            {
                all.Add(current);
            }
        }
    }

    public bool AreAllTaken => 2 * taken >= all.Count;

    /// <summary>Those among the latest and the oldest so many that have not been taken yet, latest first.</summary>
    public List<Assumptions> Take(int count)
    {
        var rest = AreAllTaken ? [] : all.GetRange(taken, all.Count - (2 * taken));
        var more = count - taken;
        taken = count;
        return rest.Count <= 2 * more ? rest : [.. rest.GetRange(0, more), .. rest.GetRange(rest.Count - more, more)];
    }

    /// <summary>Whether it only declares a variable whose type is no fact, and which no call gave a promise about.</summary>
    public static bool SaysNothing(Assumption assumption) =>
        assumption is Assumption.Declared { Variable: { Definition: not Value.Run } variable } && variable.Binder.Type switch
        {
            Term.U or Term.Universe or Term.Sigma or Term.Primitive { Kind: PrimitiveType.Int or PrimitiveType.String or PrimitiveType.Effects } => true,
            Term.Data data => data.Declaration != Builtins.So && !Splits.IsConstrained(data.Declaration),
            _ => false,
        };
}
