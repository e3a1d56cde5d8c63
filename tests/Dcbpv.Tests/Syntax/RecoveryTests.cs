using CsCheck;
using Dcbpv.Generator.Syntax;
using Dcbpv.Generator.Syntax.Lexing;

namespace Dcbpv.Tests.Syntax;

public class RecoveryTests
{
    // The expected span stands between ‹ and ›.
    [Theory]
    [InlineData("def f(): Int = (1 + ‹;›", "Expected an expression, but found ';'")]
    [InlineData("def f(): Int = g(1‹;›", "Expected ',' or ')'")]
    [InlineData("def f(): Int = ‹1›", "Expected ';' after '1'")]
    [InlineData("def f(): Int {\n  let x = ‹1›\n  x\n}", "Expected ';' after '1'")]
    [InlineData("def f(): Int = match p {\n  (0, y) => ‹y›\n  (x, _) => x;\n};", "Expected ';' after 'y'")]
    [InlineData("def f(): Int ‹{›\n  def g(): Int = 1;\n  g()", "never closed")]
    [InlineData("def f(): Int {\n  if c ‹{›\n    a();\n  let x = 1;\n  x\n}", "never closed")]
    [InlineData("def f(): Int {\n  if c { a() } }\n  def g(): Int = 1;\n  g()\n‹}›", "closes nothing")]
    [InlineData("def f(): ‹Int›\n  let x = 1;\n  x\n}", "Expected '=' or '{'")]
    [InlineData("def f(): Int = match ‹{›\n  A => a;\n  B => b;\n};", "Expected an expression")]
    [InlineData("def f(): Int = match x { A => ga, b‹)›; };", "closes nothing")]
    [InlineData("def f(): Int = match x { A ‹;› => a; };", "Expected '=>'")]
    [InlineData("data f ‹{› A; B;", "never closed")]
    [InlineData("def f(‹x›): Int = x;", "needs a type")]
    [InlineData("def ‹f›() = 1;", "needs a result type")]
    [InlineData("def f(‹if›: Int): Int = 1;", "'@if'")]
    [InlineData("def f(): Int uses A ‹uses› B = 1;", "only one 'uses'")]
    [InlineData("def f(g: Int -> Int ‹uses› E): Int = 1;", "U(Int -> Int uses Print)")]
    [InlineData("def f(): Unit { ‹return›; }", "'return ()'")]
    [InlineData("def f(): Int { ‹val› x = 1; x }", "write 'let'")]
    [InlineData("def f(): Int { ‹data› D { A; } 1 }", "top level")]
    [InlineData("def f(): Int = match n { ‹k + 0› => 1; };", "positive number")]
    [InlineData("def f(): Int = ‹9223372036854775808›;", "does not fit")]
    [InlineData("def f(): Int = ‹99999999999999999999999›;", "does not fit")]
    [InlineData("def f(): Int = ‹1.5f›;", "no 'float'")]
    [InlineData("def f(): Int = ‹0x›;", "not a number")]
    [InlineData("def f(): String { ‹\"a; }›", "never closed")]
    [InlineData("def f(): String = \"C:‹\\d›ata\";", "not an escape")]
    [InlineData("def f(): String = ‹“a b”›;", "Curly quotes")]
    [InlineData("def f(): Int = a ‹–› b;", "only looks like '-'")]
    [InlineData("def f(): Int = a ‹#› b;", "U+0023")]
    [InlineData("def f(): String = ‹'ab'›;", "double quotes")]
    [InlineData("def f(): String = $\"a‹}›\";", "closes no")]
    [InlineData("def f(): Int { ‹var› x = 1; x }", "'let x = value;'")]
    [InlineData("def f(): Int { ‹int› x = 1; x }", "'let x = value;'")]
    [InlineData("def f(‹int x›, int y): Int = x;", "'x: Int'")]
    [InlineData("def f(): Int { ‹x› = 1; x }", "never change")]
    [InlineData("def f(): Int { x ‹+=› 1; x }", "never change")]
    [InlineData("def f(): Int = if x ‹=› 1 { a } else { b };", "'=='")]
    [InlineData("def f(): Int { ‹switch› (x) { case 1: return 2; default: return 3; } }", "'match value")]
    [InlineData("def f(): Int = x ‹switch› { 1 => 2, _ => 3 };", "'match value")]
    [InlineData("def f(): Int = match x { ‹case› 1: a; case 2: b; };", "no 'case'")]
    [InlineData("def f(): Int = match x { 1 => a‹,› 2 => b, _ => c };", "not ','")]
    [InlineData("def f(): Int = match x { n ‹when› n > 0 => a; };", "no guard")]
    [InlineData("def f(x: List‹<Option<Int>>›): Int = 1;", "'List(Int)'")]
    [InlineData("def f(): Map‹<Int, Int>› = 1;", "'List(Int)'")]
    [InlineData("def f‹<›A>(x: A): A = x;", "angle brackets")]
    [InlineData("def f(x: Int‹[]›): Int = 1;", "no array")]
    [InlineData("def f(x: Int‹?›): Int = 1;", "'Option(Int)'")]
    [InlineData("def f(): Int = c ‹?› a : b;", "'if condition")]
    [InlineData("def f(): Int = map(‹x =>› x, xs);", "'fn (x) => body'")]
    [InlineData("def f(): Int ‹=>› 1;", "follows '='")]
    [InlineData("def f(): Int { ‹for› (int i = 0; i < n; i++) { a(); }\n  1 }", "no loops")]
    [InlineData("def f(): Int = ‹new› Square(1);", "no 'new'")]
    [InlineData("def f(): Int = ‹await› g();", "write 'do'")]
    [InlineData("‹public› def f(): Int = 1;", "'export'")]
    [InlineData("‹int› f(int x) { return x; }", "declared with 'def'")]
    [InlineData("‹let› f = 1;", "write 'val'")]
    [InlineData("‹using› System;\ndef f(): Int = 1;", "'import A.B;'")]
    [InlineData("def f(): Int = 1;\n‹module› A;", "one 'module' line")]
    public void OneMistakeGivesOneErrorAndLosesNoDeclaration(string marked, string message)
    {
        var text = marked.Replace("‹", "").Replace("›", "");
        var module = Shapes.Parse($"{text}\ndef after(): Int {{ 2 }}\n");

        var problem = Assert.Single(module.Problems);
        Assert.Contains(message, problem.Message);
        Assert.Equal(marked, text.Insert(problem.Span.End, "›").Insert(problem.Span.Start, "‹"));
        Assert.Equal(["f", "after"], module.Declarations.Select(declaration => declaration.Header.Name.Text));
        Assert.Equal("(def after Int {2})", Shapes.Of(module.Declarations[1]));
    }

    [Theory]
    [InlineData("def f(x: A): B uses E = x +;", 1, "(def f <x:A> B (uses E) !)")]
    [InlineData("def f(x: A): List Int = x;", 1, "(def f <x:A> ! !)")]
    [InlineData("def f(): A { a(); let = 1; b();\nc(; d() }", 2, "(def f A {(call a); !})")]
    [InlineData("def f(): A = match x { A => ; B => b;\nC( => c; };", 2, "(def f A (match x !=>! B=>b !=>!))")]
    [InlineData("data D { A(x: );\nB(y: Y; C; }", 2, "(data D (A !) (B !) (C) ...)")]
    [InlineData("def f(): A = if c { a } { b };", 1, "(def f A !)")]
    [InlineData("def f(x: ListA), y: B): A = a;", 1, "(def f ! !)")]
    [InlineData("public enum D { A, B }", 1, "(data D ...)")]
    [InlineData("data D(A) { B(x: A); C; }", 1, "(data D (B !) (C !) ...)")]
    [InlineData("data D { A, B, C }", 1, "(data D (A) (B) (C))")]
    [InlineData("effect E { a(); b(): B; }", 1, "(effect E (a !) (b B) ...)")]
    public void KeepsOnlyWhatItIsSureOf(string text, int errors, string shape)
    {
        var module = Shapes.Parse(text);

        Assert.Equal(shape, Shapes.Of(Assert.Single(module.Declarations)));
        Assert.Equal(errors, module.Problems.Count);
    }

    [Fact]
    public void DamageToOneDeclarationNeverReachesTheLast()
    {
        var samples = Repository.Find(Path.Combine(Repository.Cases, "Core"), "*.cbpv")
            .Select(name => File.ReadAllText(Path.Combine(Repository.Cases, "Core", name)))
            .Select(text => (Text: text, new Lexer(text).Tokens))
            .ToArray();
        var damaged =
            from sample in Gen.OneOf(samples)
            from victim in Gen.Int[0, sample.Tokens.Count - 2].Select(index => sample.Tokens[index].Span)
            from filler in Gen.OneOf("", "", "(", ")", "[", "{", "}", ";", ",", "\"", "def", "if", "=>", " x ", "#")
            select sample.Text[..victim.Start] + filler + sample.Text[victim.End..] + "\ndef last(): Int { 1 }\n";

        Assert.All(damaged.Samples(3_000), text =>
        {
            var module = Shapes.Parse(text);
            Assert.Equal("(def last Int {1})", Shapes.Of(module.Declarations[^1]));
            Assert.All(module.Problems, problem => Assert.InRange(problem.Span.End, problem.Span.Start + 1, text.Length));
            Assert.True(module.Problems.Count > 0 || !module.Declarations.Any(declaration => declaration is DefSyntax { Body: Expr.Missing }));
        });
    }
}
