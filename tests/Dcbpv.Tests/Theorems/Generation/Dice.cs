using System.Collections.Immutable;

namespace Dcbpv.Tests.Theorems.Generation;

/// <summary>The seed and the depth from which one part of a program grows.</summary>
internal readonly record struct Sprout(ulong Seed, int Depth);

/// <summary>
/// Seeded choices. Each part of a program draws on a seed of its own, so that <see cref="Shrinker"/> can graft another part in its place
/// and leave the rest alone. The generator makes the result, which is therefore as well typed as the original.
/// </summary>
internal sealed class Dice(int seed, ImmutableDictionary<ulong, Sprout>? grafts = null)
{
    private readonly Stack<Sprout> growing = [];
    private ulong state = (ulong)seed;
    private int names;

    /// <summary>Every part so far, with each part that it lies within.</summary>
    public List<(ulong Place, Sprout Part, ulong[] Within)> Parts { get; } = [];

    /// <summary>How many more levels the part at hand may have.</summary>
    public int Depth { get; private set; }

    public string Fresh(string stem = "x") => stem + ++names;

    public int Below(int bound) => (int)(Next() % (ulong)bound);

    public bool OneIn(int cases) => Below(cases) == 0;

    public T Pick<T>(params IReadOnlyList<T> items) => items[Below(items.Count)];

    /// <summary>Picks by weight. A weight of zero rules a choice out.</summary>
    public T Weighted<T>(params (int Weight, Func<T> Make)[] choices)
    {
        var drawn = Below(choices.Sum(choice => choice.Weight));
        return choices.First(choice => (drawn -= choice.Weight) < 0).Make();
    }

    /// <summary>Makes a part that is shallower than the one at hand by <paramref name="drop"/>.</summary>
    public T Part<T>(int drop, Func<T> make)
    {
        var place = Next();
        var (outerState, outerDepth) = (state, Depth);
        var part = grafts is not null && grafts.TryGetValue(place, out var graft) ? graft : new Sprout(place, Math.Max(0, Depth - drop));
        Parts.Add((place, part, [.. growing.Select(outer => outer.Seed)]));
        growing.Push(part with { Seed = place });
        (state, Depth) = part;
        var made = make();
        growing.Pop();
        (state, Depth) = (outerState, outerDepth);
        return made;
    }

    public T Root<T>(int depth, Func<T> make) => Part(-depth, make);

    // SplitMix64, which unlike Random is the same in every version of .NET.
    private ulong Next()
    {
        var mixed = state += 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }
}
