using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Elaboration;

/// <summary>What a computation has used of the row that it is allowed.</summary>
internal sealed class EffectTally
{
    private readonly Dictionary<EffectDeclaration, int> occurrences = [];
    private bool usesAll;

    /// <summary>How many effectful steps there have been, which tells whether a part in between was total.</summary>
    public int Count { get; private set; }

    /// <summary>Records a step whose row starts the allowed one, so that it needs no routing.</summary>
    public void Use(FlatRow row)
    {
        Count += row.IsPure ? 0 : 1;
        usesAll |= row.Rest is not null;
        foreach (var effect in row.Effects())
        {
            occurrences[effect] = Math.Max(row.Occurrences(effect).Count, occurrences.TryGetValue(effect, out var before) ? before : 0);
        }
    }

    /// <summary>Records a step that was checked against the whole of the allowed row.</summary>
    public void UseAll() => (Count, usesAll) = (Count + 1, true);

    /// <summary>Takes in the tally of a part, and gives the least start of the allowed row that the part needs.</summary>
    public FlatRow Add(EffectTally part, FlatRow allowed)
    {
        var row = part.usesAll ? allowed : new FlatRow([.. allowed.Effects().SelectMany(effect => allowed.Occurrences(effect).Take(part.occurrences.TryGetValue(effect, out var used) ? used : 0))], null);
        Use(row);
        usesAll |= part.usesAll;
        return row;
    }
}
