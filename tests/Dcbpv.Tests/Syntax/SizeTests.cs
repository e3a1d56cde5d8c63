using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Tests.Syntax;

[Collection(nameof(Alone))]
public class SizeTests
{
    private static readonly Limits Shallow = new(Nesting: 50);

    [Theory]
    [InlineData("{", "let x = f(1);\n", "x }")]
    [InlineData("[", "1, ", "]")]
    [InlineData("match n {", "1 => { a }\n", "}")]
    [InlineData("", "if a { 1 } else ", "{ 2 }")]
    [InlineData("", "a<b + ", "c")]
    [InlineData("", "return 1 to x in ", "x")]
    [InlineData("(f)", "(x).y", "")]
    public void LengthIsNotNesting(string before, string item, string after) => Assert.Empty(Parse(before + Repeat(item) + after, Shallow).Problems);

    [Theory]
    [InlineData("", "(", "1", ")")]
    [InlineData("", "{ a(); ", "1", "; b() }")]
    [InlineData("", "{ def g(): A ", "{ 1 }", " }")]
    [InlineData("", "!", "a", "")]
    [InlineData("", "thunk ", "a", "")]
    [InlineData("", "A -> ", "B", "")]
    [InlineData("match x { ", "C(", "y", ")", " => 1 }")]
    public void DeepNestingGivesOneError(string before, string open, string middle, string close, string after = "")
    {
        var module = Parse(before + Repeat(open) + middle + Repeat(close) + after, Shallow);

        Assert.Equal(LimitErrors.Nesting, Assert.Single(module.Problems).Kind);
        Assert.Equal("(val after 1)", Shapes.Of(module.Declarations[1]));
    }

    [Fact]
    public void RaisingTheLimitCannotOverflowTheStack() =>
        Assert.Equal(LimitErrors.Depth, Assert.Single(Parse(Repeat("(((((") + "1" + Repeat(")))))"), new(Nesting: int.MaxValue)).Problems).Kind);

    private static string Repeat(string text) => string.Concat(Enumerable.Repeat(text, 20_000));

    private static ModuleSyntax Parse(string expression, Limits limits) => Parser.Parse(new("Test.cbpv", $"val it = {expression};\nval after = 1;"), limits);
}
