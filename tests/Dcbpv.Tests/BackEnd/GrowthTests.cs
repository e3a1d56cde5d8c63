using Dcbpv.Generator.Driver;
using Dcbpv.Generator.Emit;
using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.BackEnd;

/// <summary>The work of the back end, counted in the bytes that it allocates and the characters that it writes.</summary>
public class GrowthTests
{
    [Theory]
    [InlineData("val items: List(Row) = [#];", "Row(\"c#\", #.25m)")]
    [InlineData("val items: Array(Row) = [#];", "Row(\"c#\", #.25m)")]
    [InlineData("def items(): List(String) = [#];", "\"c#\"")]
    [InlineData("def items(): Array((Int, String)) = [#];", "(#, \"c#\")")]
    [InlineData("def items(x: Int): List(List(Option(Int))) = [#];", "[Some(x), None, Some(#)]")]
    [InlineData("def items(x: Int): List((Int, Int)) = [#];", "(x + #, #)")]
    public void ALongLiteralCostsInStepWithItsLength(string declaration, string item)
    {
        string Source(int size) => "data Row { Row(code: String, rate: Decimal); }\n"
            + declaration.Replace("#", GrowthShapes.Each(size, ", ", i => item.Replace("#", $"{i}")));

        AssertLinear(Measure(Source(300)), Measure(Source(1_200)));
    }

    [Fact]
    public void ATableOfConstantsIsNeitherSpilledNorKeptInFields()
    {
        var code = Measure(GrowthShapes.Table(1_000)).Code;

        Assert.DoesNotContain("Slot.Append", code);
        Assert.InRange(code.Split("static readonly").Length, 1, 200);
    }

    [Fact]
    public void AWideRecordCostsInStepWithItsFields() =>
        AssertLinear(Measure(GrowthShapes.WideRecord(20)), Measure(GrowthShapes.WideRecord(80)));

    [Fact]
    public void RulesCostInStepWithTheirText() => AssertLinear(Measure(GrowthShapes.Rules(5)), Measure(GrowthShapes.Rules(10)));

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    [InlineData(100)]
    public void AHandlerThatResumesInSeveralPlacesGivesBoundedCode(int size)
    {
        var source = GrowthShapes.Resumptions(size);

        Assert.InRange(Measure(source).Code.Length, 0, 50_000 + (200 * source.Length));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void EachModuleOfAChainWritesOnlyItsOwnType(bool exportsData)
    {
        var (small, large) = (Measure(GrowthShapes.Chain(15, exportsData)), Measure(GrowthShapes.Chain(60, exportsData)));

        Assert.Equal(60, large.Types);
        AssertLinear(small, large);
    }

    [Fact]
    public void AChainOfTypesInOneModuleCostsInStepWithItsLength()
    {
        static string Source(int size) => "data D0 { D0(count: Nat, name: String); }\n"
            + GrowthShapes.Each(size, "\n", i => $"export data D{i + 1} {{ D{i + 1}(count: Nat, before: D{i}); }}");

        AssertLinear(Measure(Source(50)), Measure(Source(200)));
    }

    /// <summary>The larger has four times the text, so a square law would give sixteen times the cost.</summary>
    private static void AssertLinear(Work small, Work large)
    {
        Assert.InRange(large.Bytes, 0, 6 * small.Bytes);
        Assert.InRange(large.Code.Length, 0, 6 * small.Code.Length);
    }

    private static Work Measure(string source) => Measure([new ProjectFile("Test.cbpv", source)]);

    private static Work Measure(IEnumerable<ProjectFile> files)
    {
        var standard = Stages.Standard(new EmitOptions());
        var (bytes, types) = (0L, 0);
        var counting = standard with
        {
            Emit = (module, isImported, token) =>
            {
                var before = GC.GetAllocatedBytesForCurrentThread();
                var emitted = standard.Emit(module, isImported, token);
                Interlocked.Add(ref bytes, GC.GetAllocatedBytesForCurrentThread() - before);
                Interlocked.Add(ref types, emitted.Facade?.Types.Count ?? 0);
                return emitted;
            },
        };
        var build = new TestProject(counting, [.. files]).Build();
        Assert.Empty(build.Errors);
        build.AssertCleanCSharp();
        return new(bytes, string.Concat(build.Generated.Select(file => file.SourceText)), types);
    }

    private sealed record Work(long Bytes, string Code, int Types);
}
