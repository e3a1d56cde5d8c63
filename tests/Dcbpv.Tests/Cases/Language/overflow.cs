using System;
using System.Linq;

namespace Language;

public static class OverflowCheck
{
    public static string Run()
    {
        (string Name, Func<long> Call)[] calls =
        [
            ("add", () => Overflow.Add(long.MaxValue, 1)),
            ("subtract", () => Overflow.Subtract(long.MinValue, 1)),
            ("multiply", () => Overflow.Multiply(1L << 32, 1L << 31)),
            ("negate", () => Overflow.Negate(long.MinValue)),
            ("divide", () => Overflow.Divide(long.MinValue, -1)),
            ("successor", () => Overflow.Successor(long.MaxValue)),
            ("literal", Overflow.Literal),
            ("constant", Overflow.Constant),
            ("state", Overflow.State),
        ];
        return string.Join(" ", calls.Where(entry => Overflows(entry.Call)).Select(entry => entry.Name));
    }

    private static bool Overflows(Func<long> call)
    {
        try
        {
            call();
            return false;
        }
        catch (OverflowException)
        {
            return true;
        }
    }
}
