using BenchmarkDotNet.Attributes;
using Dcbpv.Tests.BackEnd;
using Dcbpv.Tests.Harness;
using Microsoft.CodeAnalysis;

namespace Dcbpv.Benchmarks.Checker;

/// <summary>Large ordinary programs, and the same at ten times the size.</summary>
public class Scaling
{
    [Params(1, 10)]
    public int Times { get; set; }

    [Benchmark]
    public GeneratorDriver Arms() => Generate("arms", 2_000);

    [Benchmark]
    public GeneratorDriver Statements() => Generate("statements", 5_000);

    [Benchmark]
    public GeneratorDriver ListLiteral() => Generate("list", 10_000);

    [Benchmark]
    public GeneratorDriver Modules() => Generation.Of(Enumerable.Range(0, 500 * Times).Select(i => new ProjectFile(
        $"M{i}.cbpv",
        i == 0 ? "export def f0(n: Int): Int = n;" : $"import M{i / 2};\nexport def f{i}(n: Int): Int = f{i / 2}(n) + 1;")));

    private GeneratorDriver Generate(string shape, int size) => Generation.Of(new ProjectFile("Large.cbpv", LargePrograms.Write(shape, size * Times).Source));
}
