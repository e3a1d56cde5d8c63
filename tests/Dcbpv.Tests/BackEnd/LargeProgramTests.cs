using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.BackEnd;

/// <summary>Each size is just large enough for the program to be cut into pieces, or to have its variables spilled.</summary>
public class LargeProgramTests
{
    [Theory]
    [InlineData("statements", 260)]
    [InlineData("live variables", 80)]
    [InlineData("branches", 80)]
    [InlineData("pure branches", 600)]
    [InlineData("list", 520)]
    [InlineData("computed list", 80)]
    [InlineData("operators", 100)]
    [InlineData("arms", 260)]
    [InlineData("alternating arms", 100)]
    [InlineData("else if", 60)]
    [InlineData("calls", 60)]
    [InlineData("vals", 200)]
    public void Runs(string shape, int size)
    {
        var (source, result) = LargePrograms.Write(shape, size);

        Assert.Equal($"{result}", Cbpv.Run(source, "Large"));
    }

    [Theory]
    [InlineData("live variables")]
    [InlineData("branches")]
    [InlineData("computed list")]
    public void OutputGrowsInStepWithTheSource(string shape)
    {
        int Length(int size) => Cbpv.Project(LargePrograms.Write(shape, size).Source).Build().Generated.Sum(file => file.SourceText.Length);
        var small = Length(80);

        Assert.InRange(Length(240), 2 * small, 4 * small);
    }
}
