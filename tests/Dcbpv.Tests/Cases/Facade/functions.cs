using System;
using System.Collections.Generic;
using static Facade.Functions;

namespace Facade;

public static class FunctionsCheck
{
    public static string Run()
    {
        var said = new List<string>();
        Each(said.Add);
        var counter = Counter(3);
        var (current, added) = Use((() => 5, n => 5 + n));
        var stream = From(1);
        Func<long, bool> even = n => n % 2 == 0;
        return string.Join(" | ",
            Adder(3)(4),
            Times(3, 4),
            Call(() => 5),
            string.Join(" ", said),
            $"{Six((a, b, c, d, e, f) => a + b + c + d + e + f)} {Summer()(1, 2, 3, 4, 5, 6)}",
            $"{counter.Current()} {counter.Add(10)}",
            $"{current} {added}",
            Higher(square => square(3)),
            $"{stream.Head} {stream.Tail().Head} {stream.Tail().Tail().Head}",
            Deep()(100_000),
            $"{new Rule(even) == new Rule(even)} {new Rule(even) == new Rule(n => n > 0)}");
    }
}
