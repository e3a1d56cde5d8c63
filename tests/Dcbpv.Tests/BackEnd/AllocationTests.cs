using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.BackEnd;

/// <summary>What must allocate nothing: many more rounds of it allocate not a byte more.</summary>
public class AllocationTests
{
    private const string Library = """
        import Std.List as Lists;
        effect Emit { emit(n: Int): Unit; }
        effect Flip { flip(): Bool; }
        def opaque[A](n: Nat, x: A): A = match n { 0 => x; k + 1 => opaque(k, x); };
        def each[e: Effects](n: Nat, f: U(Int -> Unit uses e)): Unit uses e = match n { 0 => (); k + 1 => { f(k); each(k, f) } };
        def summed[e: Effects](body: U(F(Unit) uses Emit + e)): Int uses e = handle body() with s = 0 { return _ => s; emit(v) => resume((), s + v); };
        def relayed(body: U(F(Unit) uses Emit)): Unit uses Emit = handle body() with { emit(v) => { emit(v + 1); resume(()) } };
        def emitting(n: Nat): U(F(Unit) uses Emit) = opaque[U(F(Unit) uses Emit)](1, thunk each(n, fn (k) => emit(k)));
        def even(n: Nat): Bool = match n { 0 => true; k + 1 => odd(k); };
        def odd(n: Nat): Bool = match n { 0 => false; k + 1 => even(k); };
        def below(n: Nat): Int uses Flip = match n { 0 => 0; k + 1 => if do flip() { k } else { below(k) }; };
        def repeat(n: Nat, total: Int, f: U(Int -> Int)): Int = match n { 0 => total; k + 1 => repeat(k, total + f(k), f); };
        def walk(n: Nat, a: Int): (Int, Int) = match n { 0 => (a, 1); k + 1 => { let (x, y) = walk(k, a); (y, x + y) } };
        data Totals { Totals(count: Int, sum: Int); }
        def swap(n: Nat, pair: (Int, Int)): (Int, Int) = match (n, pair) { (0, _) => pair; (k + 1, (a, b)) => swap(k, (b, a + 1)); };
        def tally(n: Nat, t: Totals): Totals = match n { 0 => t; k + 1 => tally(k, Totals(t.count + 1, t.sum + k)); };
        def steady(n: Nat, t: Totals, sum: Int): Int = match n { 0 => sum; k + 1 => steady(k, t, sum + t.count + opaque(1, t).sum); };
        def size(n: Nat): Nat = match n { 0 => 0; k + 1 => size(k) + 1; };
        def last(xs: List(Int), otherwise: Int): Int = match xs { [] => otherwise; Cons(x, rest) => last(rest, x); };
        def spend(n: Nat): Int uses Flip = match n { 0 => 0; k + 1 => if do flip() { n * 3 % 5 + do spend(k) } else { spend(k) }; };
        def relay(n: Nat, last: U(Nat -> Int)): Int = match n { 0 => last(0); k + 1 => relay(k, last) + 2; };
        def upTo(i: Int, end: Int): List(Int) uses Div = if i >= end { [] } else { Cons(i, do upTo(i + 1, end)) };
        data Bounce(A: Type) { Bounce(next: U((Nat, U(F(Bounce(A)))) -> A uses Div)); }
        def bounce(n: Nat, way: U(F(Bounce(List(Int))))): List(Int) uses Div = match n { 0 => []; 1 => Cons(1, do bounce(0, way)); k + 2 => match way() { Bounce(next) => next(k + 1, way); }; };
        def bounceSum(n: Nat, way: U(F(Bounce(Int)))): Int uses Div = match n { 0 => 0; 1 => n + do bounceSum(0, way); k + 2 => match way() { Bounce(next) => next(k + 1, way); }; };
        def guarded(n: Nat): Int uses Error(String) = match n { 0 => error("none"); k + 1 => do (handle guarded(k) with { error(_) => n; }) * do (if n == 2 { error("two") } else { 1 }); };
        def again(n: Nat): Int uses Error(String) = match n { 0 => guarded(2); k + 1 => handle guarded(2) with { error(_) => again(k); }; };
        def term(n: Nat, a: Int): (Int, Int) = match n { 0 => (a, 0); k + 1 => { let (x, y) = if a % 2 == 0 { terms(k, a, 1) } else { (a / 2, a) }; (y, x) } };
        def terms(n: Nat, a: Int, b: Int): (Int, Int) = match n { 0 => (a, b); k + 1 => if b > 5 { term(k, a) } else { match term(k, b) { (x, y) => terms(k, x, y + b); } }; };
        def pick(n: Nat, a: Int): (Int, Int) uses Flip = match n { 0 => (a, 1); k + 1 => if do flip() { (a, n) } else { pick(k, a + 1) }; };
        def half(n: Int): Option(Int) = if n % 2 == 0 { Some(n / 2) } else { None };
        def find(n: Nat, limit: Int): Option(Int) = match n { 0 => None; k + 1 => if k < limit { Some(k) } else { find(k, limit) }; };

        """;

    [Theory]
    [InlineData("summed(emitting(n))", false)]
    [InlineData("summed(thunk relayed(emitting(n)))", false)]
    [InlineData("if even(n) { 1 } else { 0 }", false)]
    [InlineData("repeat(n, 0, fn (k) => summed(thunk each(3, fn (j) => emit(j + k))))", true)]
    [InlineData("repeat(n, 0, fn (k) => handle below(4) with { flip() => resume(true) + resume(false) + k; })", true)]
    [InlineData("repeat(n, 0, fn (k) => match walk(5, k) { (x, y) => x + y; })", true)]
    [InlineData("repeat(n, 0, fn (k) => match half(k) { Some(h) => h; None => 0; })", true)]
    [InlineData("repeat(n, 0, fn (k) => match find(5, k) { Some(h) => h; None => 0; })", true)]
    [InlineData("match swap(n, (0, 1)) { (a, b) => a + b; }", true)]
    [InlineData("tally(n, opaque(1, Totals(0, 0))).sum", true)]
    [InlineData("steady(n, Totals(n, 1), 0)", true)]
    [InlineData("size(n * 10)", true)]
    [InlineData("repeat(n, 0, fn (k) => last([1, 2, 3], k))", true)]
    [InlineData("Lists.range(0, n).map(fn (x) => x * x).filter(fn (x) => x % 3 == 0).fold(0, fn (sum, x) => sum + x)", true)]
    [InlineData("Lists.range(0, n).flatMap(fn (a) => Lists.range(0, 3).map(fn (b) => (a, b))).fold(0, fn (sum, p) => match p { (a, b) => sum + a * b; })", true)]
    [InlineData("Lists.zip(Lists.range(0, n), Lists.repeat[Int](2, n)).length()", true)]
    [InlineData("summed(opaque[U(F(Unit) uses Emit)](1, thunk Lists.each(Lists.range(0, n), fn (k) => emit(k))))", true)]
    [InlineData("Lists.range(0, n * 10).sum()", true)]
    [InlineData("repeat(n, 0, fn (k) => handle spend(4) with { flip() => resume(true) + resume(false) + k; })", true)]
    [InlineData("relay(n * 10, opaque[U(Nat -> Int)](1, fn (k) => k))", true)]
    [InlineData("(do upTo(0, n)).map(fn (x) => x * x).sum()", true)]
    [InlineData("repeat(n, 0, fn (k) => handle guarded(4) with { error(_) => k; })", true)]
    [InlineData("repeat(n, 0, fn (k) => match terms(4, k, 0) { (x, y) => x + y; })", true)]
    [InlineData("repeat(n, 0, fn (k) => handle (match do pick(3, k) { (x, y) => x * y; }) with { flip() => resume(true) + resume(false); })", true)]
    public void RoundsAreFree(string body, bool optimise)
    {
        var allocated = Meter(body, optimise);

        Assert.Equal(allocated(10), allocated(50_000));
    }

    /// <summary>A tail call of a thunk takes stack, and one frame on the heap each time that is full. Any other call would leave a frame each round.</summary>
    [Theory]
    [InlineData("(do bounce(n, opaque[U(F(Bounce(List(Int))))](1, thunk Bounce(bounce)))).length()")]
    [InlineData("bounceSum(n, opaque[U(F(Bounce(Int)))](1, thunk Bounce(bounceSum)))")]
    public void ALoopThatCarriesCellsOrATotalKeepsItsTailCalls(string body) => Assert.InRange(Meter(body, optimise: true)(1_000_000), 0, 1_000_000);

    [Fact]
    public void ALoopThroughAClauseThatNeverResumesRunsInFlatMemory() =>
        Assert.InRange(Meter("handle again(n) with { error(_) => 1; }", optimise: true)(1_000_000), 0, 1_000_000);

    private static Func<long, long> Meter(string body, bool optimise)
    {
        var build = Cbpv.Project([new ProjectFile("Test.cbpv", $"{Library}export def run(n: Nat): Int uses Div = {body};")], optimise).Build();
        var run = Assert.IsAssignableFrom<System.Reflection.MethodInfo>(build.Load().GetType("Test")?.GetMethod("Run")).CreateDelegate<Func<long, long>>();
        run(50_000);
        return rounds =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            run(rounds);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        };
    }
}
