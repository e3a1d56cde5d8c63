using BenchmarkDotNet.Attributes;
using Dcbpv.Tests.Harness;
using Microsoft.CodeAnalysis;

namespace Dcbpv.Benchmarks.Checker;

/// <summary>An edit to one module of a project of a hundred, each of 500 lines.</summary>
public class Editing
{
    private const int Blocks = 21;

    private readonly ProjectFile[] files = [.. Enumerable.Range(0, 100).Select(i => new ProjectFile($"M{i}.cbpv", Workloads.Load($"M{i}", Blocks)))];
    private GeneratorDriver driver = Generation.Of();
    private int edits;

    [Params(false, true)]
    public bool IsLibrary { get; set; }

    [GlobalSetup]
    public void Open() => driver = Generation.Of(IsLibrary, files);

    [Benchmark]
    public GeneratorDriver Edit()
    {
        var before = files[0];
        files[0] = new ProjectFile("M0.cbpv", Workloads.Load("M0", Blocks) + $"export def edits(): Int = {++edits};");
        return driver = driver.ReplaceAdditionalText(before, files[0]).Run();
    }
}
