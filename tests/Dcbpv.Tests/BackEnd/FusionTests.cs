using Dcbpv.Tests.Harness;
using Dcbpv.Tests.Oracle;
using Dcbpv.Tests.Theorems;

namespace Dcbpv.Tests.BackEnd;

public class FusionTests
{
    private const int Pipelines = 12;

    public static TheoryData<int> Seeds => [.. Effort.Seeds(12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void PipelinesAgreeWithTheMachine(int seed)
    {
        var text = new PipelinePrograms(seed).Write(Pipelines);
        var build = Cbpv.Project([new ProjectFile("Test.cbpv", text)], writesUnused: false).Build();
        var module = build.Load().GetType("Test", throwOnError: true);
        for (var i = 0; i < Pipelines; i++)
        {
            var outcome = Specimen.Run(build.Modules.Single(found => found.Name == "Test").Definition($"p{i}"));
            var actual = World.ObserveExport(module, $"p{i}");
            var source = text.Split('\n').Single(line => line.StartsWith($"export def p{i}(", StringComparison.Ordinal));

            Assert.NotEqual(Ending.OutOfSteps, outcome.Ending);
            Assert.True(actual == Specimen.Observe(outcome), $"{source}\n  machine: {Specimen.Observe(outcome)}\n compiled: {actual}");
        }
    }

    [Theory]
    [InlineData("cycle(n)")]
    [InlineData("map(range(0, n), fn (x) => settle(x))")]
    public void AProducerThatMayNotEndIsNotCutShort(string producer)
    {
        var code = Assert.Single(Cbpv.Project([new ProjectFile("Test.cbpv", $$"""
            import Std.List;
            def cycle(n: Int): List(Int) uses Div = if n == 0 { [] } else { Cons(n, do cycle(n % 5)) };
            def settle(n: Int): Int uses Div = if n == 0 { 0 } else { settle(n % 5) };
            export def run(n: Int): Bool uses Div = any(do {{producer}}, fn (x) => x == 7);
            """)], writesUnused: false).Build().Generated).SourceText.ToString();

        Assert.Matches(@"any_1\(Prelude\.List_Data xs\)", code);
    }

    [Theory]
    [InlineData("first(huge(n))")]
    [InlineData("find(huge(n), fn (x) => x == 0)")]
    [InlineData("first(take(huge(n), 1))")]
    [InlineData("handle { each(huge(n), fn (x) => if x == 0 { error(x) }); None } with { error(x) => Some(x); }")]
    [InlineData("spin(huge(n))")]
    public void AnOverflowInItemsThatAreNeverReadIsKept(string body) => Assert.Throws<OverflowException>(() => Cbpv.Run($$"""
        import Std.List;
        def huge(n: Int): List(Int) = range(0, n).map(fn (x) => x * 4611686018427387904);
        def spin(xs: List(Int)): Option(Int) uses Div = spin(xs);
        def use(n: Int): Option(Int) uses Div = {{body}};
        export def run(): Int uses Div = match do use(3) { Some(x) => x; None => -1; };
        """));
}
