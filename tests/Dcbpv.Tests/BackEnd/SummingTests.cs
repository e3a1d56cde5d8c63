using CsCheck;
using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.BackEnd;

/// <summary>Recursion under an addition gives the same sum as a loop, and overflows just where adding from the right does.</summary>
public class SummingTests
{
    private const string Source = """
        effect Flip { flip(): Bool; }
        def at(xs: List(Int), base: Int): Int = match xs { [] => base; Cons(x, rest) => x + at(rest, base); };
        def called(xs: List(Int), base: U(F(Int))): Int = match xs { [] => base(); Cons(x, rest) => called(rest, base) + x; };
        def stepped(xs: List(Int), base: Int): Int = match xs { [] => base; Cons(1, rest) => 1 + stepped(rest, base); Cons(x, rest) => x + stepped(rest, base); };
        def late(xs: List(Int), base: Int): Int = match xs { [] => base; Cons(x, rest) => late(rest, base) + (x * 1 - 0); };
        def opaque[A](n: Nat, x: A): A = match n { 0 => x; k + 1 => opaque(k, x); };
        def chosen(xs: List(Int), base: Int): Int uses Flip = match xs { [] => base; Cons(x, rest) => if do flip() { x + do chosen(rest, base) } else { 0 }; };
        export def plain(a: Int, b: Int, c: Int, d: Int, base: Int): Int = at([a, b, c, d], base);
        export def withSteps(a: Int, b: Int, c: Int, d: Int, base: Int): Int = stepped([a, b, c, d], base);
        export def afterCall(a: Int, b: Int, c: Int, d: Int, base: Int): Int = late([a, b, c, d], base);
        export def thunked(a: Int, b: Int, c: Int, d: Int, base: Int): Int = called([a, b, c, d], opaque[U(F(Int))](1, thunk base));
        export def handled(a: Int, b: Int, c: Int, d: Int, base: Int): Int = handle chosen([a, b, c, d], base) with { flip() => resume(true); };
        """;

    private static readonly long[] Landmarks = [0, 0, long.MaxValue, long.MinValue, long.MaxValue / 2, long.MinValue / 2];
    private static readonly Gen<long> Number = Gen.Select(Gen.Int[0, Landmarks.Length - 1], Gen.Long[-2, 2], (near, offset) => unchecked(Landmarks[near] + offset));

    [Fact]
    public void ASummandThatIsComputedAfterTheCallFailsNoSooner() => Assert.Equal("-1 -1 -1 34", Cbpv.Run("""
        import Std.Array;
        def products(n: Nat, x: Int): Int uses Error(Int) = match n { 0 => if x == 3 { 7 } else { error(-1) }; k + 1 => x * x + do products(k, x); };
        def items(n: Nat, array: Array(Int), index: Nat): Int uses Error(Int) ensures index < length(array) =
          match n { 0 => if index < length(array) { 0 } else { error(-1) }; k + 1 => { let rest = do items(k, array, index); array[index] + rest } };
        def parts(n: Nat, by: Int): Int uses Error(Int) ensures by != 0 =
          match n { 0 => if by != 0 { 0 } else { error(-1) }; k + 1 => { let rest = do parts(k, by); 100 % by + rest } };
        def caught(body: U(F(Int) uses Error(Int))): Int = handle body() with { error(code) => code; };
        export def run(): String =
          $"{caught(thunk products(3, 9223372036854775807))} {caught(thunk items(3, [1, 2], 2))} {caught(thunk parts(3, 0))} {caught(thunk products(3, 3))}";
        """));

    [Theory]
    [InlineData("Plain")]
    [InlineData("WithSteps")]
    [InlineData("AfterCall")]
    [InlineData("Thunked")]
    [InlineData("Handled")]
    public void TheOutcomeIsThatOfAddingFromTheRight(string export)
    {
        var method = Cbpv.Project(Source).Build().Load().GetType("Test")?.GetMethod(export);
        var sum = Assert.IsAssignableFrom<System.Reflection.MethodInfo>(method).CreateDelegate<Func<long, long, long, long, long, long>>();

        Assert.All(Number.Array[5].Samples(5_000), x => Assert.Equal(Outcome(() => checked(x[0] + (x[1] + (x[2] + (x[3] + x[4]))))), Outcome(() => sum(x[0], x[1], x[2], x[3], x[4]))));

        static long? Outcome(Func<long> compute)
        {
            try
            {
                return compute();
            }
            catch (OverflowException)
            {
                return null;
            }
        }
    }
}
