using Dcbpv.Generator.Driver;
using Dcbpv.Generator.Emit;
using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.BackEnd;

public class DemandTests
{
    private const string Source = """
        data Spare { Spare(left: Int, right: Int); }
        data Tree { Leaf; Node(left: Tree, right: Tree); }
        def spare(n: Nat): Spare = match n { 0 => Spare(0, 0); k + 1 => spare(k); };
        def full(n: Nat): Tree = match n { 0 => Leaf; k + 1 => Node(full(k), full(k)); };
        def size(t: Tree): Int = match t { Leaf => 0; Node(l, r) => size(l) + 1 + size(r); };
        def isEven(n: Nat): Bool = match n { 0 => true; k + 1 => !isEven(k); };
        val extra: Int = size(full(2));
        export def count(n: Nat): Int requires isEven(n) = size(full(n)) + extra;
        """;

    private const string Caller = "public static class Caller { public static long Run() => Test.Count(4); }";

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void OnlyAModuleThatMayBeImportedHasCodeThatNoExportNeeds(bool mayBeImported)
    {
        var stages = Stages.Standard(new EmitOptions(MayBeImported: mayBeImported));
        var build = (Cbpv.Project(Source) with { Stages = stages, CSharp = [Caller] }).Build();

        Assert.Equal("18", Cbpv.Run(build, "Caller"));
        Assert.Equal(mayBeImported, build.Generated.Any(file => file.SourceText.ToString().Contains("spare", StringComparison.OrdinalIgnoreCase)));
    }
}
