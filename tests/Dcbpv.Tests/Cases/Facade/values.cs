using System.Collections.Generic;
using System.Linq;
using Dcbpv.Runtime;
using static Facade.Values;

namespace Facade;

public static class ValuesCheck
{
    static string Describe(Shape shape) => shape switch
    {
        Shape.Point => "point",
        Shape.Square(var side) => $"square {side}",
        Shape.Rect { Width: var width, Height: var height } => $"rect {width * height}",
        _ => "unknown",
    };

    public static string Run()
    {
        Nothing(default);
        var (number, text) = Swap(("x", 7));
        var division = Divide(7, 2);
        long five = Five();
        var grown = Grow(new Shape.Square(2));
        var (kind, count) = Next(new Kind.Line());
        var set = new HashSet<Shape> { grown };
        return string.Join(" | ",
            $"{number} {text}",
            $"{division.Quotient} {division.RestValue}",
            five,
            NameOf(new Person("Ada", 36, ["a", "b"])),
            Answer,
            Twice(4),
            Not(false),
            $"{grown} {Describe(grown)}",
            $"{grown == new Shape.Rect(2, 3)} {grown == new Shape.Rect(3, 2)} {set.Contains(new Shape.Rect(2, 3))}",
            $"{kind} {count}",
            $"{string.Join(",", UpTo(3))} {UpTo(3)} {Sum(UpTo(3))} {Sum(new List<long> { 1, 5 })}",
            $"{First(UpTo(2))} {First<string>([])}",
            Last((1, 2, 3, 4, 5, 6, 7, 8, 9)),
            Same([[1], [2, 3]]),
            Units().Single());
    }
}
