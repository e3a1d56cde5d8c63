using BenchmarkDotNet.Attributes;

namespace Dcbpv.Benchmarks.Applications;

/// <summary>One call from C# to a small total export.</summary>
public class ExportCall
{
    private const int Calls = 1_000;

    [Params(7)]
    public long Guests { get; set; }

    [Benchmark(Baseline = true, OperationsPerInvoke = Calls)]
    public long ByHand()
    {
        long sum = 0;
        for (var cents = 0; cents < Calls; cents++)
        {
            sum += Share(cents, Guests);
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Calls)]
    public long Generated()
    {
        long sum = 0;
        for (var cents = 0; cents < Calls; cents++)
        {
            sum += Bench.Price.Share(cents, Guests);
        }

        return sum;
    }

    private static long Share(long cents, long guests) => guests > 0 ? (cents + guests - 1) / guests : throw new ArgumentOutOfRangeException(nameof(guests));
}
