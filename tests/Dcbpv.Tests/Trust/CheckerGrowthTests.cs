using Dcbpv.Generator.Driver;
using Dcbpv.Generator.Emit;
using Dcbpv.Tests.BackEnd;
using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.Trust;

/// <summary>Long but ordinary code checks within the usual limits.</summary>
public class CheckerGrowthTests
{
    [Fact]
    public void NestedCallsWithContractsCheck()
    {
        const string Swap = """
            def swap(a: Array(Int), i: Nat, j: Nat): Array(Int)
              requires i < a.length() && j < a.length() ensures result.length() == a.length() =
              if a[i] > a[j] { a.set(i, a[j]).set(j, a[i]) } else { a };

            """;
        var swaps = Enumerable.Range(0, 25).Aggregate("a", (inner, i) => $"swap({inner}, {i % 4}, {(i % 4) + 1})");

        Assert.Empty(Cbpv.Errors(Swap + $"def f(a: Array(Int)): Int requires a.length() == 5 = {swaps}[4];"));
    }

    [Theory]
    [InlineData(50, "")]
    [InlineData(51, "CBPV6005")]
    public void AChainOfCallsIsFollowedToItsEnd(int bound, string codes)
    {
        var lets = GrowthShapes.Each(50, " ", i => $"let x{i + 1} = next(x{i});");
        var source = $"def next(x: Int): Int = x + 1;\ndef f(x0: Nat): Int ensures result >= {bound} {{ {lets} x50 }}";

        Assert.Equal(codes, string.Join(" ", Cbpv.Project(source).Build().Errors.Select(error => error.Id)));
    }

    /// <summary>The larger has four times the text, so a square law would give sixteen times the cost.</summary>
    [Fact]
    public void AWideRecordCostsInStepWithItsFields()
    {
        var small = BytesToCheck(GrowthShapes.WideRecord(50));

        Assert.InRange(BytesToCheck(GrowthShapes.WideRecord(200)), small * 3 / 2, small * 6);
    }

    private static long BytesToCheck(string source)
    {
        var standard = Stages.Standard(new EmitOptions());
        var bytes = 0L;
        var counting = standard with
        {
            Check = (syntax, name, imports, limits, token) =>
            {
                var before = GC.GetAllocatedBytesForCurrentThread();
                var module = standard.Check(syntax, name, imports, limits, token);
                Interlocked.Add(ref bytes, GC.GetAllocatedBytesForCurrentThread() - before);
                return module;
            },
        };

        Assert.Empty(new TestProject(counting, [new ProjectFile("Test.cbpv", source)]).Build().Errors);
        return bytes;
    }
}
