using System.Globalization;
using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.Driver;

public class ReproducibilityTests
{
    private const string Source = """
        module Items.Index;
        export data Item { Item(id: Int) requires id > -1000; }
        effect Ids { id(): Int; }
        export def index(item: Item): Int uses Ids = match item { Item(-5) => -1234567; Item(i) => i + do id(); };
        """;

    [Theory]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    [InlineData("ar-SA")]
    public void TheOutputIsTheSameInEveryCulture(string name)
    {
        var expected = Output("/project/", []);
        var before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new(name) { NumberFormat = { NegativeSign = "\u2212", NumberDecimalSeparator = "," } };
            Assert.Equal(expected, Output("/project/", []));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void WithAPathMapTheOutputIsTheSameInEveryDirectory()
    {
        var mapped = Output("/one/", [new("/elsewhere/", "/other/"), new("/one/", "/_/")]);

        Assert.Equal(mapped, Output("/two/deeper/", [new("/two/deeper/", "/_/")]));
        Assert.Contains("\"/_/Index.cbpv\"", mapped);
        Assert.Contains("\"/one/Index.cbpv\"", Output("/one/", []));
    }

    private static string Output(string directory, KeyValuePair<string, string>[] map)
    {
        var build = (Cbpv.Project([new ProjectFile(directory + "Index.cbpv", Source)]) with { PathMap = map, Properties = [("DcbpvImportable", "true")] }).Build();
        Assert.Empty(build.Errors);
        return string.Concat(build.Generated.Select(file => $"{file.HintName}\n{file.SourceText}"));
    }
}
