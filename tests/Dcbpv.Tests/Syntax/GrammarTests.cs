using Dcbpv.Generator.Syntax;

namespace Dcbpv.Tests.Syntax;

public class GrammarTests
{
    [Theory]
    [InlineData("a || b && c == d < e + f * -g", "(Or a (And b (Equal c (Less d (Add e (Multiply f (Negate g)))))))")]
    [InlineData("a - b - c / d % e", "(Subtract (Subtract a b) (Remainder (Divide c d) e))")]
    [InlineData("-7 / 2 -1", "(Subtract (Divide -7 2) 1)")]
    [InlineData("do f(x).y + force t", "(Add (do (call f x).y) (force t))")]
    [InlineData("f[Int](x,)([1, 2,], (), (a), (a: A))", "(call (call (at f Int) x) (list 1 2) (tuple) a (tuple a:A))")]
    [InlineData("f(a<b, c > d)", "(call f (Less a b) (Greater c d))")]
    [InlineData("a || b -> B -> C", "(-> <_:(Or a b)> (-> <_:B> C))")]
    [InlineData("[A, n: Nat](x: A, A) -> () -> B", "(-> [A][n:Nat]<x:A><_:A> (-> B))")]
    [InlineData("((A, B)) -> (A -> B) -> C", "(-> <_:(tuple A B)> (-> <_:(-> <_:A> B)> C))")]
    [InlineData("(f)(x) -> B", "(-> <_:(call f x)> B)")]
    [InlineData("U(A -> B uses E + e)", "(call U (uses (-> <_:A> B) (Add E e)))")]
    [InlineData("return 1 + 2 to x in m to y in return y", "(to (return (Add 1 2)) x (to m y (return y)))")]
    [InlineData("thunk force m to x in k(x)", "(thunk (to (force m) x (call k x)))")]
    [InlineData("mu f => fn [A](x, y: A) => m to z in ?rest", "(mu f (fn [A]<x><y:A> (to m z ?rest)))")]
    [InlineData("if a { 1 } else if b { 2 } else { 3 } + 4", "(Add (if a {1} (if b {2} {3})) 4)")]
    [InlineData("object { a => 1; b => { 2 } }.a", "(object (a 1) (b {2})).a")]
    [InlineData("interface { a: A; b: B }", "(interface (a A) (b B))")]
    [InlineData("match x { D.C => 1; C[k](-1, \"s\", true) => 2; (k + 2, [a], (), (b)) => 3 }", "(match x (D.C)=>1 (C [k] -1 's' True)=>2 (tuple k+2 (list a) (tuple) b)=>3)")]
    [InlineData("handle m with i = 0, j: Nat = 1 { return (a, b) => a; E.op[k](_) => mask E { m } }", "(handle m (state i 0) (state j Nat 1) (return (tuple a b)=>a) (E.op [k] _)=>(mask E {m}))")]
    [InlineData("{ let (a, b): P = p; def f(): A { a } f(); }", "{(let (tuple a b) P p); (def f A {a}); (call f)}")]
    [InlineData("{ let x = 1 }", "{(let x 1); }")]
    public void GroupsAsTheManualSays(string text, string shape) => Assert.Equal(shape, Shapes.Of(Shapes.ParseExpr(text)));

    [Theory]
    [InlineData("{ if c { m }(a, b) }", "{(if c {m}); (tuple a b)}")]
    [InlineData("{ if c { m } [a] }", "{(if c {m}); (list a)}")]
    [InlineData("{ if c { m }\n-x }", "{(if c {m}); (Negate x)}")]
    [InlineData("{ if c { m } to(x) }", "{(if c {m}); (call to x)}")]
    [InlineData("{ let x = match y {}\n(x, x) }", "{(let x (match y)); (tuple x x)}")]
    [InlineData("match n { 0 => { a } -1 => thunk { b } (k) => c }", "(match n 0=>{a} -1=>(thunk {b}) k=>c)")]
    [InlineData("{ { a }\n+ b }", "{(Add {a} b)}")]
    [InlineData("{ { a } - 1 }", "{(Subtract {a} 1)}")]
    [InlineData("{ { a } to x in x }", "{(to {a} x x)}")]
    [InlineData("{ f }(x)", "(call {f} x)")]
    public void ABraceEndsAStatementUnlessItClearlyGoesOn(string text, string shape) => Assert.Equal(shape, Shapes.Of(Shapes.ParseExpr(text)));

    [Theory]
    [InlineData("match(a, b) { _ => 1 }", "(match (tuple a b) _=>1)")]
    [InlineData("match -x {}", "(match (Negate x))")]
    [InlineData("match { a } {}", "(match {a})")]
    [InlineData("handle(m) with {}", "(handle m)")]
    [InlineData("handle (f)(x) with {}", "(handle (call f x))")]
    [InlineData("if handle { m } with {} { a }", "(if (handle {m}) {a})")]
    [InlineData("fn(x) => x", "(fn <x> x)")]
    public void AContextualKeywordMayPrecedeABracket(string text, string shape) => Assert.Equal(shape, Shapes.Of(Shapes.ParseExpr(text)));

    [Fact]
    public void ContextualKeywordsAreOrdinaryNames()
    {
        const string Program = """
            data NAME { NAME(NAME: NAME); }
            effect NAME { NAME(NAME: NAME): NAME; }
            val NAME = NAME;
            def NAME[NAME](NAME: NAME): Int requires NAME uses NAME decreases NAME {
            let NAME = NAME(NAME) + NAME.NAME - NAME[NAME](NAME) * NAME - 1;
            NAME(1);
            NAME;
            if NAME { NAME } else if NAME(NAME) { NAME to NAME in NAME }
            match NAME { NAME => NAME; NAME(NAME) => fn (NAME) => NAME }
            match NAME(NAME) {}
            handle NAME with NAME = NAME { NAME(NAME) => NAME }
            handle NAME(NAME) with {}
            }
            """;
        var expected = Shapes.Parse(Program).Declarations.Select(Shapes.Of).ToList();
        var words = "yield next from data effect val module import export private as with to in uses requires decreases mask handle match fn mu object interface "
            + "var new case default switch while for try when class public calculus motive coerce extern ensures";

        Assert.All(words.Split(' '), word =>
        {
            var module = Shapes.Parse(Program.Replace("NAME", word));
            Assert.Empty(module.Problems);
            Assert.Equal(expected.Select(shape => shape.Replace("NAME", word)), module.Declarations.Select(Shapes.Of));
        });
    }

    [Theory]
    [InlineData("def f[A](x: A): A requires c uses E decreases m = x;", "(def f [A]<x:A> A (requires c) (uses E) (decreases m) x)")]
    [InlineData("def f(): interface { a: A; } { m }", "(def f (interface (a A)) {m})")]
    [InlineData("def f(): A = match x {}", "(def f A (match x))")]
    [InlineData("def f(): A {\ndef g(): A = a;\ng()\n}", "(def f A {(def g A a); (call g)})")]
    [InlineData("data D(n: Nat): Type1 { A; B[k: Nat](x: X): D(k) requires c }", "(data D <n:Nat> Type1 (A) (B [k:Nat]<x:X> (call D k) (requires c)))")]
    [InlineData("export\neffect E(S: Type) { op(s: S): Unit requires c; };", "(effect E <S:Type> (op <s:S> Unit (requires c)))")]
    public void ReadsDeclarations(string text, string shape)
    {
        var module = Shapes.Parse(text);

        Assert.Empty(module.Problems);
        Assert.Equal(shape, Shapes.Of(Assert.Single(module.Declarations)));
    }

    [Fact]
    public void ReadsTheHeadOfAModuleAndDocumentation()
    {
        var module = Shapes.Parse("/// About.\nmodule A.B;\nimport C.D as E;\nimport F;\n/// One\n///   two\n//// not this\nexport data D {\n/// Three\nC; }\nprivate val x = 1;");

        Assert.Equal(("A.B", "About."), (module.Name?.Text, module.Documentation));
        Assert.Equal([("C.D", "E"), ("F", null)], module.Imports.Select(import => (import.Module.Text, import.Alias?.Text)));
        Assert.Equal([(Modifier.Export, "One\n  two"), (Modifier.Private, null)], module.Declarations.Select(d => (d.Header.Modifier, d.Header.Documentation)));
        Assert.Equal("Three", Assert.IsType<DataSyntax>(module.Declarations[0]).Constructors[0].Documentation);
    }

    [Fact]
    public void ASpanCoversTheParenthesesInsideIt()
    {
        var product = Assert.IsType<Expr.Binary>(Shapes.ParseExpr("(a + b) * (c)"));

        Assert.Equal("(a + b) * (c)".Length, product.Span.End - product.Span.Start);
        Assert.Equal("a + b".Length, product.Left.Span.End - product.Left.Span.Start);
    }
}
