using BenchmarkDotNet.Attributes;
using Dcbpv.Tests.BackEnd;
using Dcbpv.Tests.Harness;
using Microsoft.CodeAnalysis;

namespace Dcbpv.Benchmarks.Checker;

/// <summary>Everyday code at a usual size, and at ten times that.</summary>
public class Shapes
{
    [Params(1, 10)]
    public int Times { get; set; }

    [Benchmark]
    public GeneratorDriver Discounts() => Generate(GrowthShapes.Discounts, 5);

    [Benchmark]
    public GeneratorDriver Hashing() => Generate(GrowthShapes.Hashing, 8);

    [Benchmark]
    public GeneratorDriver Fees() => Generate(GrowthShapes.Fees, 6);

    [Benchmark]
    public GeneratorDriver Rules() => Generate(GrowthShapes.Rules, 4);

    [Benchmark]
    public GeneratorDriver Table() => Generate(GrowthShapes.Table, 200);

    [Benchmark]
    public GeneratorDriver WideRecord() => Generate(GrowthShapes.WideRecord, 25);

    [Benchmark]
    public GeneratorDriver Resumptions() => Generate(GrowthShapes.Resumptions, 1);

    [Benchmark]
    public GeneratorDriver ModuleChain() => Generation.Of(GrowthShapes.Chain(20 * Times));

    private GeneratorDriver Generate(Func<int, string> shape, int size) =>
        Generation.Of(new ProjectFile("Growth.cbpv", shape(size * Times)));
}
