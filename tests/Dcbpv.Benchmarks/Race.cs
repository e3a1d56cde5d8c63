using BenchmarkDotNet.Attributes;

namespace Dcbpv.Benchmarks;

/// <summary>One task written twice: in C# by hand, and in .cbpv.</summary>
public sealed record Contest(string Name, long Input, Func<long, long> ByHand, Func<long, long> Generated)
{
    public override string ToString() => Name;
}

/// <summary>Times generated code against C# by hand, once the two have been seen to agree.</summary>
public abstract class Race
{
    [ParamsSource(nameof(Contests))]
    public required Contest Task { get; set; }

    public abstract IEnumerable<Contest> Contests { get; }

    [GlobalSetup]
    public void Agree()
    {
        if ((ByHand(), Generated()) is var (expected, found) && expected != found)
        {
            throw new InvalidOperationException($"{Task} gives {found}, not {expected}.");
        }
    }

    [Benchmark(Baseline = true)]
    public long ByHand() => Task.ByHand(Task.Input);

    [Benchmark]
    public long Generated() => Task.Generated(Task.Input);
}
