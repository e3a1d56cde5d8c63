using CsCheck;
using Dcbpv.Generator.Syntax;
using Microsoft.CodeAnalysis.CSharp;

namespace Dcbpv.Tests.Syntax;

public class LexerTests
{
    [Theory]
    [InlineData("1_000L", "1000")]
    [InlineData("0x_fF", "255")]
    [InlineData("0B1_01", "5")]
    [InlineData("-9223372036854775808", "-9223372036854775808")]
    [InlineData("@if", "if")]
    [InlineData("größe\u200D_1", "größe_1")]
    [InlineData(@"a\u0062", "ab")]
    [InlineData("/* a */ b // c\n", "b")]
    [InlineData(@"""\t\x41\u00e9\U0001F600\""""", "'\tAé\U0001F600\"'")]
    [InlineData("@\"a\\\"\"\r\nb\"", "'a\\\"\nb'")]
    [InlineData("\"\"\"a \"b\" c\"\"\"", "'a \"b\" c'")]
    [InlineData("\"\"\"\"\r\n  a\r\n\r\n   \"\"\"\r\n  \"\"\"\"", "'a\n\n \"\"\"'")]
    public void ReadsTokensAsCSharpDoes(string text, string shape) => Assert.Equal(shape, Shapes.Of(Shapes.ParseExpr(text)));

    [Fact]
    public void StringsAgreeWithTheCSharpCompiler()
    {
        var pieces = Gen.OneOf("\"", "\"", "\"\"\"", "\\", "x4", "u00e9", "n", " ", "\n", "\n  ", "a");
        var literals = Gen.Select(
            Gen.OneOf("\"", "@\"", "\"\"\"", "\"\"\"\n"), pieces.Array[0, 5], Gen.OneOf("\"", "\"\"\"", "\n \"\"\""), (open, middle, close) => open + string.Concat(middle) + close);

        Assert.All(literals.Samples(5_000), text =>
        {
            var theirs = SyntaxFactory.ParseToken(text);
            var isString = !theirs.ContainsDiagnostics && theirs.Span.Length == text.Length;
            var ours = Shapes.Parse($"val it = {text};");
            Assert.Equal(isString ? theirs.ValueText : null, ours is { Problems: [], Declarations: [ValSyntax { Body: Expr.Text read }] } ? read.Value : null);
        });
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData(" ", "\t")]
    [InlineData(" ", "\u00A0")]
    [InlineData("///", "\uFEFF///")]
    [InlineData("note", "n\uFFFDte")]
    public void AFileMeansTheSameHoweverItWasSaved(string clean, string saved)
    {
        const string Text = "/// Doc.\n// note\ndef f(x: Int): String {\n  @\"a\nb\"\n}\n";
        var module = Shapes.Parse(Text.Replace(clean, saved));

        Assert.Empty(module.Problems);
        Assert.Equal(("Doc.", "(def f <x:Int> String {'a\nb'})"), (module.Declarations[0].Header.Documentation, Shapes.Of(module.Declarations[0])));
    }

    [Theory]
    [InlineData("")]
    [InlineData("\uFEFF")]
    [InlineData("// nothing")]
    public void AFileMayBeEmpty(string text) => Assert.True(Shapes.Parse(text) is { Problems: [], Declarations: [] });

    [Theory]
    [InlineData("def f(gr\uFFFDe: Int): String = \"\uFFFD\" + \uFFFDa\uFFFD;", "Windows-1252")]
    [InlineData("/// \uFFFD\ndef f(): Int = 1;", "Windows-1252")]
    [InlineData("d\0e\0f\0 \0f\0(\0)\0:\0A\0=\0a\0;\0", "UTF-16")]
    public void AWronglyDecodedFileGetsOneErrorThatNamesTheEncoding(string text, string encoding)
    {
        var module = Shapes.Parse(text);

        Assert.Contains(encoding, Assert.Single(module.Problems).Message);
        Assert.True(module.Declarations is [DefSyntax { Header.Name.Text: "f", Body: Expr.Missing }]);
    }
}
