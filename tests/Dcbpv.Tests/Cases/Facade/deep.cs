using System;
using static Facade.Deep;

namespace Facade;

public static class DeepCheck
{
    const int Million = 1_000_000, Depth = 100_000;

    static string Blamed(Action action)
    {
        try { action(); return "nothing"; }
        catch (ArgumentException e) { return e.ParamName ?? ""; }
    }

    public static string Run()
    {
        Peano built = new Peano.Zero();
        for (var i = 0; i < Million; i++)
        {
            built = new Peano.Next(built);
        }

        var rose = new Rose<(long, string)>((0, "a"), []);
        for (var i = 0; i < Depth; i++)
        {
            rose = new Rose<(long, string)>((i, "a"), [rose]);
        }

        var computed = Number(Million);
        return string.Join(" | ",
            $"{built == computed} {built.GetHashCode() == computed.GetHashCode()} {built.ToString().Length == ("Next()".Length * Million) + "Zero".Length}",
            Count(built),
            $"{Measure(Depth, Replicate(Depth))} {Blamed(() => Measure(Depth + 1, Replicate(Depth)))}",
            $"{Links(Depth).Equals(Links(Depth))} {Links(Depth).ToString().Split("Link").Length - 1}",
            Height(rose));
    }
}
