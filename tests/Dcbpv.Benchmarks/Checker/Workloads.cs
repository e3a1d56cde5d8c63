namespace Dcbpv.Benchmarks.Checker;

/// <summary>Source text for the checker to work on.</summary>
internal static class Workloads
{
    /// <summary>One proof that sorts 2,000 numbers.</summary>
    public const string Compute = """
        module Compute;
        def down(n: Nat): List(Nat) = match n { 0 => Nil; k + 1 => Cons(k, down(k)); };
        def insert(x: Nat, xs: List(Nat)): List(Nat) = match xs { Nil => [x]; Cons(y, rest) => if x < y { Cons(x, xs) } else { Cons(y, insert(x, rest)) }; };
        def sort(xs: List(Nat)): List(Nat) = match xs { Nil => Nil; Cons(x, rest) => insert(x, sort(rest)); };
        def rising(x: Nat, xs: List(Nat)): Bool = match xs { Nil => true; Cons(y, rest) => if y < x { false } else { rising(y, rest) }; };
        val sorted: Id(rising(0, sort(down(2000))), true) = refl;
        """;

    private const string Preamble = """
        def cong[A, B, x: A, y: A](f: U(A -> B), p: Id(x, y)): Id(f(x), f(y)) = match p { refl => refl; };
        data Ty { TNat; TBool; }
        def El(t: Ty): Type = match t { TNat => Nat; TBool => Bool; };

        """;

    private const string Block = """
        data Vec#(A: Type, n: Nat) {
          Nil#: Vec#(A, 0);
          Cons#[k: Nat](head: A, tail: Vec#(A, k)): Vec#(A, k + 1);
        }
        data Expr#(t: Ty) {
          Lit#(n: Nat): Expr#(TNat);
          Flag#(b: Bool): Expr#(TBool);
          Add#(a: Expr#(TNat), b: Expr#(TNat)): Expr#(TNat);
          If#(c: Expr#(TBool), a: Expr#(t), b: Expr#(t)): Expr#(t);
        }
        def append#[A, m: Nat, n: Nat](xs: Vec#(A, m), ys: Vec#(A, n)): Vec#(A, m + n) =
          match xs { Nil# => ys; Cons#(x, rest) => Cons#(x, append#(rest, ys)); };
        def map#[A, B, n: Nat](f: U(A -> B), xs: Vec#(A, n)): Vec#(B, n) =
          match xs { Nil# => Nil#; Cons#(x, rest) => Cons#(f(x), map#(f, rest)); };
        def fill#[A](n: Nat, x: A): Vec#(A, n) =
          match n { 0 => Nil#; k + 1 => Cons#(x, fill#(k, x)); };
        def eval#[t: Ty](e: Expr#(t)): El(t) =
          match e { Lit#(n) => n; Flag#(b) => b; Add#(a, b) => eval#(a) + eval#(b); If#(c, a, b) => if eval#(c) { eval#(a) } else { eval#(b) }; };
        def count#[A, n: Nat](xs: Vec#(A, n)): Nat =
          match xs { Nil# => 0; Cons#(_, rest) => count#(rest) + 1; };
        def counts#[A, n: Nat](xs: Vec#(A, n)): Id[Nat](count#(xs), n) =
          match xs { Nil# => refl; Cons#(_, rest) => cong[Nat, Nat](fn (k) => k + 1, counts#(rest)); };
        val use#: Id[Nat](count#(append#(map#[Expr#(TNat), Nat](fn (e) => eval#(e), fill#(3, Add#(Lit#(1), Lit#(2)))), fill#[Nat](2, 0))), 5) = refl;

        """;

    private const string Search = """
        def find#(size: Nat, low: Nat, high: Nat, step: Int): Int requires low <= high && high <= size && step > # decreases high - low =
          if low == high { 0 } else {
            let middle: Nat = low + (high - low) / 2;
            if at(size, middle) / step < # { at(size, high - 1) } else { find#(size, low, middle, step) }
          };

        """;

    /// <summary>Blocks of two families, five functions and an induction, at 24 lines each.</summary>
    public static string Load(string module, int blocks) => $"module {module};\n{Preamble}{Numbered(Block, blocks)}";

    /// <summary>Steps of a binary search. Each has seven obligations: an index twice, a natural twice, a divisor, the <c>requires</c> of its own call and a measure.</summary>
    public static string Obligations(int atLeast) => "def at(size: Nat, index: Nat): Int requires index < size = index;\n" + Numbered(Search, (atLeast + 6) / 7);

    private static string Numbered(string text, int count) => string.Concat(Enumerable.Range(0, count).Select(i => text.Replace("#", $"{i}", StringComparison.Ordinal)));
}
