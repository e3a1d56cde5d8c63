namespace Dcbpv.Tests.BackEnd;

/// <summary>
/// Writes random pipelines over lists and arrays, from <c>Std</c> and from loops of other shapes. Some steps overflow on some items and
/// some have effects, so the outcome shows in which order the steps ran, and whether any was left out or repeated.
/// </summary>
internal sealed class PipelinePrograms(int seed)
{
    private const string Library = """
        import Std.List;
        import Std.Array as Arrays;
        effect Trace { note(n: Int): Unit; stop(n: Int): Empty; flip(): Bool; }
        data Chain { End; Link(next: Chain, item: Int); Skip(next: Chain); }
        def mix(a: Int, b: Int): Int = (a * 31 + b) % 10007;
        def risky(x: Int, bad: Int): Int = if x == bad { x + 9223372036854775807 } else { x };
        def traced(body: U(F(Int) uses Trace + Div)): Int uses Print + Div = handle body() with s = 1, flips = 0 {
          return x => mix(x, s);
          note(n) => { print(toString(n)); resume((), mix(s, n), flips) }
          stop(n) => mix(s, -n);
          flip() => if flips < 2 { mix(do resume(true, s, flips + 1), do resume(false, s, flips + 1)) } else { resume(true, s, flips) };
        };
        def down(n: Nat): List(Int) = match n { 0 => []; k + 1 => Cons(k, down(k)); };
        def upTo(i: Int, end: Int): List(Int) uses Div = if i >= end { [] } else { Cons(i, do upTo(i + 2, end)) };
        def twoAtATime(n: Nat): List(Int) = match n { 0 => [7]; k + 1 => Cons(k, Cons(n, twoAtATime(k))); };
        def keepLate(xs: List(Int), bad: Int): List(Int) = match xs { [] => []; Cons(x, rest) => { let kept = keepLate(rest, bad); if risky(x, bad) % 2 == 0 { Cons(x, kept) } else { kept } } };
        def overflowing(xs: List(Int), bad: Int): List(Int) = map(xs, fn (x) => risky(x, bad));
        def shared(xs: List(Int)): List(Int) = match xs { [] => []; Cons(x, rest) => { let kept = shared(rest); Cons(x + length(kept), kept) } };
        def odds(xs: List(Int)): List(Int) = match xs { [] => []; Cons(x, rest) => Cons(x, evens(rest)); };
        def evens(xs: List(Int)): List(Int) = match xs { [] => []; Cons(_, rest) => odds(rest); };
        def gaps(xs: List(Int)): List(Int) = match xs { Cons(a, Cons(b, rest)) => Cons(b - a, gaps(rest)); other => other; };
        def running(xs: List(Int), total: Int): List(Int) = match xs { [] => [total]; Cons(x, rest) => Cons(total, running(rest, mix(total, x))); };
        def chain(xs: List(Int)): Chain = match xs { [] => End; Cons(x, rest) => if x % 3 == 0 { Skip(chain(rest)) } else { Link(chain(rest), x) }; };
        def unchain(c: Chain): List(Int) = match c { End => []; Link(next, x) => Cons(x, unchain(next)); Skip(next) => unchain(next); };
        def digest(xs: List(Int)): Int = match xs { [] => 3; Cons(x, rest) => mix(digest(rest), x); };
        def suffixes(xs: List(Int)): Int = match xs { [] => 0; Cons(_, rest) => mix(suffixes(rest), digest(xs)); };
        def after(n: Nat, xs: List(Int)): Int = match n { 0 => digest(xs); k + 1 => if k == 3 { 5 } else { after(k, xs) }; };

        """;

    private readonly Random random = new(seed);
    private int names;

    /// <summary>A module with the exports <c>p0</c>, <c>p1</c> and so on.</summary>
    public string Write(int count) =>
        Library + string.Concat(Enumerable.Range(0, count).Select(i => $"export def p{i}(): Int uses Print + Div = traced(thunk {{ {Pipeline()} }});\n"));

    private string Fresh() => "x" + names++;

    private int Small() => random.Next(7);

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string Pipeline()
    {
        var (first, second) = (Fresh(), Fresh());
        return random.Next(8) switch
        {
            3 or 4 => Consume($"{Pick("overflowing", "keepLate")}({List(1)}, {random.Next(4) + 1})"),
            0 => $"let {first} = {List(3)}; {Effect($"{Small()}")}; {Consume(first)}",
            1 => $"let {first} = {List(2)}; if do flip() {{ {Consume(first)} }} else {{ {Pick("1", Consume(first))} }}",
            2 => $"let {first} = {List(2)}; let {second} = do ({Consume(first)}); mix({second}, do ({Consume(Pick(first, List(1)))}))",
            _ => Consume(List(4)),
        };
    }

    private string Effect(string x) => Pick($"note({x})", $"if {x} == {Small()} {{ stop({x}) }} else {{ note({x}) }}", $"if do flip() {{ note({x}) }}");

    private string Number(string x) => Pick(x, $"{x} + {Small()}", $"mix({x}, {Small()}) % 9", $"risky({x}, {Small() + 1})", $"{x} % 4");

    /// <summary>A function, which has effects now and then.</summary>
    private string Step(string x, string body, string before = "") => $"fn ({before}{x}) => {{ {(random.Next(5) == 0 ? Effect(x) + "; " : "")}{body} }}";

    private string Test(string x) => Step(x, Pick($"({Number(x)}) % 2 == 0", $"{Number(x)} < {Small()}"));

    private string List(int depth)
    {
        var (x, y) = (Fresh(), Fresh());
        string Inner() => List(depth - 1 - (random.Next(4) / 3));
        return depth <= 0 ? Pick($"range({random.Next(3)}, {Small() + 1})", $"down({Small()})", $"repeat[Int]({Small()}, 3)", "twoAtATime(2)", "append[Int]([4, 1], [6])") : random.Next(17) switch
        {
            0 or 1 or 2 => $"(do map[Int, Int]({Inner()}, {Step(x, Number(x))}))",
            3 or 4 => $"(do filter({Inner()}, {Test(x)}))",
            5 => $"(do flatMap[Int, Int]({List(depth - 2)}, {Step(x, Pick($"[{x}, {Number(x)}]", $"range({x} % 3, 3)", $"map[Int, Int](down(2), fn ({y}) => {x} + {Number(y)})"))}))",
            6 => $"append({Inner()}, {List(depth - 2)})",
            7 => $"{Pick("take", "drop")}({Inner()}, {random.Next(4)})",
            8 => $"map[(Int, Int), Int](zip({Inner()}, {List(depth - 2)}), fn ({x}) => match {x} {{ ({x}a, {y}) => {x}a - {Number(y)}; }})",
            9 => $"{Pick("keepLate", "running")}({Inner()}, {Small() + 1})",
            10 or 11 => $"{Pick("odds", "evens", "gaps", "shared", "reverse")}({Inner()})",
            12 => $"unchain(chain({Inner()}))",
            13 or 14 => $"Arrays.toList({Array(depth - 1)})",
            15 => $"(do upTo({random.Next(2)}, {Small()}))",
            _ => Inner(),
        };
    }

    private string Array(int depth)
    {
        var x = Fresh();
        return random.Next(depth <= 0 ? 2 : 6) switch
        {
            0 => $"Arrays.generate[Int]({Pick(0, 1, 8, 9, 17)}, fn ({x}) => {Number($"{x}.value")})",
            1 or 2 => $"Arrays.arrayOf({List(depth)})",
            3 => $"(do Arrays.map[Int, Int]({Array(depth - 1)}, {Step(x, Number(x))}))",
            4 => $"(do Arrays.filter({Array(depth - 1)}, {Test(x)}))",
            _ => $"Arrays.append({Array(depth - 1)}, {Array(0)})",
        };
    }

    private string Consume(string list)
    {
        var (x, s) = (Fresh(), Fresh());
        return random.Next(11) switch
        {
            0 or 1 or 2 => $"fold[Int, Int]({list}, 1, {Step(x, $"mix({s}, {Number(x)})", s + ", ")})",
            3 => $"{Pick("sum", "length", "digest", "suffixes")}({list})",
            4 => $"{{ each({list}, fn ({x}) => {Effect(x)}); 2 }}",
            5 => $"match do find({list}, {Test(x)}) {{ Some({s}) => {s}; None => -1; }}",
            6 => $"if do {Pick("any", "all")}({list}, {Test(x)}) {{ 1 }} else {{ 0 }}",
            7 => $"match {Pick("first", "last")}({list}) {{ Some({s}) => {s}; None => -1; }}",
            8 => $"after({Small()}, {list})",
            _ => $"Arrays.fold[Int, Int](Arrays.arrayOf({list}), 1, fn ({s}, {x}) => mix({s}, {x}))",
        };
    }
}
