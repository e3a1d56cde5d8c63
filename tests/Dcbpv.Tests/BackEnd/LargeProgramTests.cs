using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.BackEnd;

/// <summary>Programs large enough to be cut into pieces, and to have their variables spilled, still run, and their output grows in step with them.</summary>
public class LargeProgramTests
{
    [Theory]
    [InlineData("statements", 300)]
    [InlineData("live variables", 200)]
    [InlineData("branches", 100)]
    [InlineData("list", 1_000)]
    [InlineData("computed list", 100)]
    [InlineData("operators", 600)]
    [InlineData("arms", 300)]
    [InlineData("alternating arms", 300)]
    [InlineData("else if", 100)]
    [InlineData("calls", 100)]
    [InlineData("vals", 200)]
    public void RunsAndGrowsLinearly(string shape, int size)
    {
        var (source, result) = LargePrograms.Write(shape, size);
        var build = Cbpv.Project(source).Build();
        var larger = Cbpv.Project(LargePrograms.Write(shape, 3 * size).Source).Build();

        Assert.Equal($"{result}", Cbpv.Run(build, "Large"));
        Assert.Empty(larger.Errors);
        Assert.InRange(LengthOf(larger), LengthOf(build), 4 * LengthOf(build));
    }

    private static int LengthOf(TestBuild build) => build.Generated.Sum(file => file.SourceText.Length);
}
