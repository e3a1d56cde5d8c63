using BenchmarkDotNet.Attributes;

namespace Dcbpv.Benchmarks.Loads;

/// <summary>Work on handlers, and ten times as much.</summary>
public class Growth
{
    [Params(1_000_000, 10_000_000)]
    public long Size { get; set; }

    [Benchmark]
    public long Operations() => Bench.Loads.Operations(Size);

    [Benchmark]
    public long Depth() => Bench.Loads.Depth(Size);

    [Benchmark]
    public long NestedHandlers() => Bench.Loads.Nested(Size / 10);

    [Benchmark]
    public long Generator() => Bench.Loads.EnumerateCount(Size).Sum();
}
