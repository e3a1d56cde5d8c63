using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Tests.Diagnostics;

public class SourceFileTests
{
    [Theory]
    [InlineData("\n")]
    [InlineData("\r")]
    [InlineData("\r\n")]
    [InlineData("\u0085")]
    [InlineData("\u2028")]
    public void EveryLineEndingCountsOnce(string ending)
    {
        var file = new SourceFile("a.cbpv", $"a{ending}{ending}bc");

        Assert.Equal((0, 1), file.Locate(1));
        Assert.Equal((2, 1), file.Locate(file.Text.Length - 1));
    }
}
