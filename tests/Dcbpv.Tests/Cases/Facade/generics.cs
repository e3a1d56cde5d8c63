using System;
using static Facade.Generics;

namespace Facade;

public static class GenericsCheck
{
    static Tree<T> Join<T>(Tree<T> left, T value) => new Tree<T>.Node(left, value, new Tree<T>.Leaf());

    public static string Run()
    {
        // Made before any export has mentioned these type arguments.
        var empty = new Tree<Weight>.Leaf();
        var early = Join(new Tree<(Tag, long)>.Leaf(), (new Tag("a"), 1));
        var built = new Perfect<long>.Level(new Perfect<(long, long)>.Level(new Perfect<((long, long), (long, long))>.Leaf(((1, 2), (3, 4)))));
        return string.Join(" | ",
            Total(Join(Join(empty, new Weight(3)), new Weight(7))),
            Size(Join(Join(Single(DateTime.MinValue), DateTime.MaxValue), DateTime.MinValue)),
            Show(Join(early, (new Tag("b"), 2))),
            Apply(Single<Func<long, long>>(n => n + 1), 10),
            $"{early.Equals(Pairs())} {early.GetHashCode() == Pairs().GetHashCode()}",
            Depth(built),
            Positive(Single(3L)),
            Flip(new Pair<string, int>("b", 2)),
            $"{Four()} {Four() == built}",
            Pick(false, 1.5, 2.5).ToString(System.Globalization.CultureInfo.InvariantCulture));
    }
}
