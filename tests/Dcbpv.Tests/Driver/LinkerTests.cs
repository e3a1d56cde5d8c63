using Dcbpv.Generator.Driver;
using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.Driver;

public class LinkerTests
{
    private readonly RecordingStages stages = new();

    [Theory]
    [InlineData("/app/Orders/Flow.cbpv", null, "My.App", "My.App.Orders.Flow")]
    [InlineData("/app/Flow.CBPV", null, "", "Flow")]
    [InlineData("/app/x/../2 größe/a-b.v1.cbpv", null, "my-app", "my_app._2_größe.a_b.v1")]
    [InlineData(@"\APP\Orders\Flow.cbpv", null, "App", "App.Orders.Flow")]
    [InlineData("/application/Flow.cbpv", null, "App", "App.Flow")]
    [InlineData("/shared/Flow.cbpv", @"Linked\Flow.cbpv", "App", "App.Linked.Flow")]
    [InlineData("/app/.cbpv", null, "", "_")]
    public void AFileWithoutAModuleLineIsNamedByItsPlace(string path, string? link, string rootNamespace, string name) =>
        Assert.Equal(name, new InputFile(path, "", link).DefaultModuleName(new("/app/", rootNamespace)));

    [Fact]
    public void ModulesAreCheckedOnceAndAfterTheirImports()
    {
        var project = stages.Project(
            ("a.cbpv", "module A; import B; import App.c as C;"), ("b.CBPV", "module B; import App.c;"), ("c.cbpv", ""), ("x/../c.cbpv", ""), ("notes.txt", "!"));

        Assert.Empty((project with { Properties = [("RootNamespace", "App")] }).Build().Errors);
        Assert.Equal(["App.c()", "B(App.c)", "A(B, App.c)"], stages.Checked);
    }

    [Fact]
    public void SimilarNamesGetFilesOfTheirOwn()
    {
        var tail = new string('n', 300);
        var build = stages.Project(("x/M.cbpv", ""), ("y/M.cbpv", ""), ("y/m.cbpv", ""), ("a.cbpv", $"module A{tail};"), ("b.cbpv", $"module B{tail};")).Build();

        Assert.Empty(build.Errors);
        Assert.Equal(5, build.Generated.Count(source => source.HintName.Length < 100));
    }

    [Theory]
    [InlineData("module A; import stock;", "module Demo.Stock;", "a.cbpv(1,18): CBPV2101", "did you mean 'Demo.Stock'?", "A(!) Demo.Stock()", 2)]
    [InlineData("module A;", "module A;", "b.cbpv(1,8): CBPV2102", "defined by a.cbpv", "A() A()", 1)]
    [InlineData("module A; import B;", "module B; import A;", "b.cbpv(1,18): CBPV2103", "(B -> A -> B)", "B(!) A(B)", 2)]
    [InlineData("module A; import A;", "module B; import A;", "a.cbpv(1,18): CBPV2103", "imports itself", "A(!) B(A)", 2)]
    [InlineData("module Prelude;", "module B; import Prelude;", "a.cbpv(1,8): CBPV2104", "built-in", "B(!)", 1)]
    [InlineData("module Std;", "module B; import Std;", "a.cbpv(1,8): CBPV2105", "standard library", "B(!)", 1)]
    [InlineData("module Std.Option;", "module B; import Std.Option;", "a.cbpv(1,8): CBPV2105", "standard library", "B(Std.Option)", 1)]
    [InlineData("module A; import Prelude;", "module B;", "a.cbpv(1,18): CBPV2104", "always in scope", "A(!) B()", 2)]
    [InlineData("module Gr\uFFFDn;", "module B;", "a.cbpv(1,10): CBPV1011", "Windows-1252", "Gr\uFFFDn() B()", 2)]
    [InlineData(null, "module B; import a;", "a.cbpv(1,1): CBPV1011", "not text", "B(!)", 1)]
    public void AMistakeInLinkingGivesOneError(string? a, string b, string place, string message, string checks, int outputs)
    {
        var build = stages.Project(("b.cbpv", b), ("a.cbpv", a)).Build();

        var error = TestBuild.Describe(Assert.Single(build.Errors));
        Assert.StartsWith(place, error);
        Assert.Contains(message, error);
        Assert.Equal(checks, string.Join(" ", stages.Checked));
        Assert.Equal(outputs, build.Generated.Count);
    }

    [Fact]
    public void ALongCycleIsReportedOnceAndBriefly()
    {
        const int Count = 500;
        var build = stages.Project([.. Enumerable.Range(0, Count).Select(i => ($"M{i}.cbpv", (string?)$"import M{(i + 1) % Count};"))]).Build();

        Assert.Contains("(M499 -> M0 -> M1 -> M2 -> M3 -> M4 -> M5 -> ... -> M499)", TestBuild.Describe(Assert.Single(build.Errors)));
        Assert.Equal(Count, stages.Checked.Count);
    }
}
