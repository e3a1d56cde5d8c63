using System;
using System.Collections.Generic;
using Dcbpv.Runtime;
using static Facade.Builtins;
using Range = Facade.Builtins.Range;

namespace Facade;

public static class BuiltinsCheck
{
    static object Try(Func<object> run)
    {
        try { return run(); }
        catch (ArgumentException) { return "refused"; }
    }

    public static string Run()
    {
        var early = new Option<IReadOnlyList<long>>.Some(new long[] { 4 });
        var reading = new Reading(7, '\'', 0.5, 1.50m, [1, 2]);
        var twin = new Reading(7, '\'', 0.5, 1.5m, new byte[] { 1, 2 });
        byte[] bytes = [1, 2];
        var kept = Keep(bytes);
        bytes[0] = 9;
        return string.Join(" | ",
            FormattableString.Invariant($"{Same(255)} {Second("ABC")} {Half(1.5)} {Total((1.10m, 2.20m))}"),
            $"{reading} {reading == twin} {reading.GetHashCode() == twin.GetHashCode()}",
            $"{Size<double>([1, 2, 3])} {At(bytes, 1)} {Try(() => At(bytes, 2))} {kept[0]} {kept.Equals(Keep(kept))}",
            $"{Rows([[1], []])} {Try(() => Rows([[1], [-1]]))} {Try(() => Names(["a", null!]))}",
            $"{Identical(double.NaN, double.NaN, 1.0m, 1.0m)} {Try(() => Identical(0.0, -0.0, 1m, 1m))} {Try(() => Identical(0, 0, 1.0m, 1.00m))}",
            $"{Width(new Range(1, 6))} {Try(() => Width(new Range(6, 1)))} {Odd(9, 0.5)} {Try(() => Odd(9, double.NaN))}",
            $"{Apart(new Range(1, 2), new Range(1, 3))} {Try(() => Apart(new Range(1, 2), new Range(1, 2)))}",
            $"{Small(new Tagged(255))} {Try(() => Small(new Tagged(256)))}",
            $"{Single(new Row([3]))} {Try(() => Single(new Row([3, 4])))}",
            $"{Some()} {Some() == early} {Head(early)}");
    }
}
