using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Elaboration;
using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.Theorems;

/// <summary>The short cut through long computations against the machine that it stands in for.</summary>
public class DirectRunnerTests
{
    private const string Source = """
        data Vec(A: Type, n: Nat) { Stop: Vec(A, 0); More[k: Nat](head: A, tail: Vec(A, k)): Vec(A, k + 1); }
        data Tree { Leaf; Node(left: Tree, key: Int, right: Tree); }
        effect Ask { ask(): Int; }
        def fill[A](n: Nat, x: A): Vec(A, n) = match n { 0 => Stop; k + 1 => More(x, fill(k, x)); };
        def map[A, B, e: Effects](xs: List(A), f: U(A -> B uses e)): List(B) uses e = match xs { [] => []; Cons(x, rest) => Cons(do f(x), do map(rest, f)); };
        def add(t: Tree, x: Int): Tree = match t { Leaf => Node(Leaf, x, Leaf); Node(l, k, r) => if x < k { Node(add(l, x), k, r) } else { Node(l, k, add(r, x)) }; };
        def asks(n: Nat): Int uses Ask = match n { 0 => 0; k + 1 => do ask() - do asks(k); };
        def curried(n: Nat): Int -> Int = match n { 0 => fn (x) => x; k + 1 => fn (x) => curried(k)(x * 2); };
        def even(n: Nat): Bool = match n { 0 => true; k + 1 => odd(k); };
        def odd(n: Nat): Bool = n != 0 && even(n - 1);

        def down(n: Nat, x: Int): List(Int) = match n { 0 => []; k + 1 => Cons((k * 7 - x) % 5, down(k, x)); };
        def indexed(n: Nat, x: Int): Vec((Int, String), n) = fill(n, (x, "a"));
        def mapped(n: Nat, x: Int): List(Int) = map(down(n, 3), fn (y) => y * x);
        def tree(n: Nat, x: Int): Tree = match n { 0 => Leaf; k + 1 => add(tree(k, x), (k * x) % 7); };
        def pairs(n: Nat, x: Int): (Int, Int) = match n { 0 => (x, 1); k + 1 => { let (a, b) = pairs(k, x); (b, a + b) } };
        def text(n: Nat, x: Int): String = match n { 0 => "a"; 1 => $"{x}"; k + 2 => match text(k, x) { "a" => "b"; other => other + "c"; }; };
        def handled(n: Nat, x: Int): Int = handle asks(n) with { ask() => do resume(x) + do resume(1); };
        def inside(n: Nat, x: Int): Int = match n { 0 => x; k + 1 => handle { do asks(2) * 2 + inside(k, x) } with { ask() => resume(k); }; };
        def applied(n: Nat, x: Int): Int = curried(n)(x);
        def mutual(n: Nat, x: Int): Bool = even(n) || x > 0;
        def local(n: Nat, x: Int): Int { def go(i: Nat): Int = match i { 0 => x; j + 1 => go(j) + n; }; match n { 0 => 0; k + 1 => go(2) + local(k, x); } }
        """;

    private static readonly CheckedModule Module = Check();

    [Theory]
    [InlineData("down")]
    [InlineData("indexed")]
    [InlineData("mapped")]
    [InlineData("tree")]
    [InlineData("pairs")]
    [InlineData("text")]
    [InlineData("handled")]
    [InlineData("inside")]
    [InlineData("applied")]
    [InlineData("mutual")]
    [InlineData("local")]
    public void BothGiveOneNormalForm(string name)
    {
        var unknown = new Term.Var(new Binder("x", new Term.Primitive(PrimitiveType.Int)));
        foreach (var (n, x) in from n in Enumerable.Range(0, 6) from x in (Term[])[new Term.Number(-4), new Term.Number(3), unknown] select (n, x))
        {
            var evaluator = new Evaluator(new Budget(Limits.Default, default));
            var direct = Run(evaluator, name, n, x, startsAt: 0);

            Assert.True(evaluator.Conversion.Equal(direct, Run(evaluator, name, n, x, startsAt: long.MaxValue)), $"{name}({n}, {x})");
        }
    }

    [Fact]
    public void ItTakesFarFewerSteps()
    {
        long Steps(long startsAt)
        {
            var evaluator = new Evaluator(new Budget(Limits.Default, default));
            Run(evaluator, "tree", 100, new Term.Number(3), startsAt);
            return evaluator.Budget.Steps;
        }

        Assert.InRange(Steps(0), 1, Steps(long.MaxValue) * 3 / 4);
    }

    private static Value Run(Evaluator evaluator, string name, int n, Term x, long startsAt)
    {
        var definition = Module.Declarations.OfType<Definition>().Single(candidate => candidate.Name == name);
        var call = new Term.Apply(new Term.Apply(new Term.Force(new Term.Global(definition)), new Term.Number(n), Plicity.Explicit), x, Plicity.Explicit);
        evaluator.Direct.StartsAt = startsAt;
        var result = evaluator.Force(evaluator.Eval(new Term.Run(call, ((Term.F)definition.Signature.Result).Result)));
        evaluator.Direct.StartsAt = long.MaxValue;
        return result;
    }

    private static CheckedModule Check()
    {
        var build = Cbpv.Project(Source).Build();
        Assert.Empty(build.Errors);
        return build.Modules.Single();
    }
}
