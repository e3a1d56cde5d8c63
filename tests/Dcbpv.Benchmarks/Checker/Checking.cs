using BenchmarkDotNet.Attributes;
using Dcbpv.Tests.Harness;
using Microsoft.CodeAnalysis;

namespace Dcbpv.Benchmarks.Checker;

/// <summary>The generator on one file, in a warm process.</summary>
public class Checking
{
    private readonly ProjectFile compute = new("Compute.cbpv", Workloads.Compute);
    private readonly ProjectFile obligations = new("Search.cbpv", Workloads.Obligations(1_000));
    private readonly Dictionary<int, ProjectFile> loads = new[] { 400, 4_000 }.ToDictionary(blocks => blocks, blocks => new ProjectFile("Load.cbpv", Workloads.Load("Load", blocks)));

    [Benchmark]
    public GeneratorDriver ThousandObligations() => Generation.Of(obligations);

    [Benchmark]
    public GeneratorDriver Compute() => Generation.Of(compute);

    [Benchmark]
    [Arguments(400)]
    [Arguments(4_000)]
    public GeneratorDriver Load(int blocks) => Generation.Of(loads[blocks]);
}
