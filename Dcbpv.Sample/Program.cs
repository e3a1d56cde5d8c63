using Dcbpv.Sample.Effects;
using Dcbpv.Sample.Interpreter;
using Dcbpv.Sample.Ledger;
using Dcbpv.Sample.Orders;
using Dcbpv.Sample.Packets;
using Dcbpv.Sample.Search;
using Dcbpv.Sample.Sorting;
using Dcbpv.Sample.Strategies;
using Dcbpv.Sample.Vectors;

namespace Dcbpv.Sample;

/// <summary>Each folder holds one example: read its .cbpv files first, then the C# that calls them.</summary>
internal static class Program
{
    private static readonly (string Title, Action<TextWriter> Show)[] Examples =
    [
        ("An order workflow with no illegal transitions", OrdersDemo.Show),
        ("Vectors whose lengths always agree", VectorsDemo.Show),
        ("An interpreter with no casts and no type errors", InterpreterDemo.Show),
        ("A backtracking search written as straight-line code", SearchDemo.Show),
        ("Printing, state, choice, errors and recursion", EffectsDemo.Show),
        ("One program, by value and by name", StrategiesDemo.Show),
        ("A binary parser that cannot read out of bounds", PacketsDemo.Show),
        ("A ledger that conserves money", LedgerDemo.Show),
        ("A sort that is ordered by its type", SortingDemo.Show),
    ];

    public static void Main() => Run(Console.Out);

    public static void Run(TextWriter output)
    {
        foreach (var (title, show) in Examples)
        {
            output.WriteLine($"== {title} ==");
            show(output);
            output.WriteLine();
        }
    }
}
