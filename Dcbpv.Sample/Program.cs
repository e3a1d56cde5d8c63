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

    public static async Task<int> Main(string[] args)
    {
        switch (args)
        {
            case []:
                Run(Console.Out);
                return 0;
            case ["--serve"]:
                await OrdersEndpoint.Create(OrdersEndpoint.DefaultPort).RunAsync();
                return 0;
            case ["--serve", var text] when ushort.TryParse(text, out var port):
                await OrdersEndpoint.Create(port).RunAsync();
                return 0;
            default:
                await Console.Error.WriteLineAsync("Give no argument to see the examples, or '--serve [port]' to take orders over HTTP on 127.0.0.1.");
                return 2;
        }
    }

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
