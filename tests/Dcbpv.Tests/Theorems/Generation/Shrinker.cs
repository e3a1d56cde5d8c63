using System.Collections.Immutable;

namespace Dcbpv.Tests.Theorems.Generation;

/// <summary>Makes a failing program smaller, by cutting a part down to a leaf or putting one of its own parts in its place.</summary>
internal static class Shrinker
{
    public static T Shrink<T>(int seed, Func<Dice, T> generate, Func<T, bool> fails, int mostTrials)
        where T : notnull
    {
        var grafts = ImmutableDictionary<ulong, Sprout>.Empty;
        var dice = new Dice(seed);
        var best = generate(dice);
        var tried = new HashSet<string>();
        for (var hasShrunk = true; hasShrunk;)
        {
            hasShrunk = false;
            foreach (var (place, graft) in Grafts(dice))
            {
                var trial = new Dice(seed, grafts.SetItem(place, graft));
                var candidate = generate(trial);
                if ($"{candidate}".Length < $"{best}".Length && tried.Count < mostTrials && tried.Add($"{candidate}") && fails(candidate))
                {
                    (best, dice, grafts, hasShrunk) = (candidate, trial, grafts.SetItem(place, graft), true);
                    break;
                }
            }
        }

        return best;
    }

    private static IEnumerable<(ulong Place, Sprout Graft)> Grafts(Dice dice) =>
        from outer in dice.Parts
        where outer.Part.Depth > 0
        from graft in dice.Parts.Where(inner => inner.Part.Depth > 0 && inner.Within.Take(2).Contains(outer.Place)).Select(inner => inner.Part).Prepend(outer.Part with { Depth = 0 })
        select (outer.Place, graft);
}
