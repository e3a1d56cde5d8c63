using System.Collections.Immutable;

namespace Dcbpv.Tests.BackEnd;

/// <summary>
/// Writes random total programs over numbers that mix every kind of clause, masks, loops and thunks, some of which the optimiser
/// can see through and some not. The order of effects shows in the result.
/// </summary>
internal sealed class HandlerPrograms(int seed)
{
    private const string Library = """
        effect Ask { ask(n: Int): Int; }
        effect Flip { flip(): Bool; }
        effect Fail { fail(n: Int): Empty; quit(n: Int, late: Bool): Int; }
        effect Cell { get(): Int; put(n: Int): Unit; }
        def mix(a: Int, b: Int): Int = (a * 31 + b) % 10007;
        def opaque[A](n: Nat, x: A): A = match n { 0 => x; k + 1 => opaque(k, x); };
        def fold[e: Effects](n: Nat, start: Int, step: U(Int -> Int uses e)): Int uses e = match n { 0 => start; k + 1 => fold(k, do step(start), step); };
        def unfold[e: Effects](n: Nat, step: U(Int -> Int uses e)): List(Int) uses e = match n { 0 => Nil; k + 1 => Cons(do step(k), do unfold(k, step)); };
        def sum(xs: List(Int)): Int = match xs { Nil => 0; Cons(x, rest) => mix(x, sum(rest)); };
        def total[e: Effects](n: Nat, step: U(Int -> Int uses e)): Int uses e = match n { 0 => step(5); k + 1 => { let x = do step(k) % 7 - 2; x + do total(k, step) } };
        def both[e: Effects](n: Nat, step: U(Int -> Int uses e)): (Int, Int) uses e =
          match n { 0 => (0, 1); k + 1 => { let (a, b) = do both(k, step); (b, do step(a)) } };
        def search[e: Effects](n: Nat, step: U(Int -> Int uses e)): Option(Int) uses e =
          match n { 0 => None; k + 1 => { let found = do step(k); if found % 3 == 0 { Some(found) } else { search(k, step) } } };
        def front[e: Effects](n: Nat, a: Int, step: U(Int -> Int uses e)): (Int, Int) uses e = match n { 0 => (a, 2); k + 1 => back(k, a, step); };
        def back[e: Effects](n: Nat, a: Int, step: U(Int -> Int uses e)): (Int, Int) uses e = {
          let (x, y) = do (if a % 2 == 0 { front(n, a + 1, step) } else { (a, 3) });
          if x % 3 == 0 { (do step(y), x) } else { match n { 0 => (y, x); k + 1 => front(k, do step(x), step); } }
        };
        def retry[e: Effects](n: Nat, step: U(Int -> Int uses Fail + e)): Int uses Fail + e = match n {
          0 => step(1);
          k + 1 => mix(n, do handle retry(k, step) with { fail(code) => step(code); quit(code, late) => if late { code } else { fail(code + 1) }; });
        };
        def shield[e: Effects](body: U(F(Int) uses e)): Int uses e = handle mix(do body(), do ask(1)) with { ask(n) => resume(n + 5); };
        def counting[e: Effects](body: U(F(Int) uses Cell + e)): Int uses e =
          handle body() with s = 1 { return x => mix(x, s); get() => resume(s, s); put(v) => resume((), v); };

        """;

    private static readonly string[] Effects = ["Ask", "Flip", "Fail", "Cell"];

    private readonly Random random = new(seed);
    private readonly List<string> definitions = [];
    private int names;

    /// <summary>A module whose <c>run</c> joins the results of so many random computations.</summary>
    public string Write(string module, int count)
    {
        var calls = Enumerable.Range(0, count).Select(_ => $"toString({Define(new Scope([], []), 5)}(3))").ToList();
        return $"module {module};\n{Library}{string.Join("\n", definitions)}\nexport def run(): String = {string.Join(" + \" \" + ", calls)};\n";
    }

    private static string Uses(Scope scope) => scope.Row.IsEmpty ? "" : " uses " + string.Join(" + ", scope.Row);

    private string Fresh() => "x" + names++;

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string Number(Scope scope) => scope.Variables.IsEmpty || random.Next(5) == 0 ? $"{random.Next(9)}" : Pick([.. scope.Variables]);

    private string Define(Scope outer, int depth)
    {
        var (name, x) = ("f" + Fresh(), Fresh());
        definitions.Add($"def {name}({x}: Int): Int{Uses(outer)} = {Computation(outer with { Variables = [x] }, depth)};");
        return name;
    }

    private string Computation(Scope scope, int depth)
    {
        if (depth <= 0)
        {
            return Operation(scope);
        }

        var (x, y) = (Fresh(), Fresh());
        string Inner(Scope inner) => Computation(inner, depth - 1 - random.Next(2));
        return random.Next(scope.Row.IsEmpty ? 7 : 0, 20) switch
        {
            0 or 1 or 7 => $"{{ let {x}: Int = do ({Inner(scope)}); let {y}: Int = do ({Inner(scope.With(x))}); mix({x}, {y}) }}",
            2 => $"if {Number(scope)} % 2 == 0 {{ {Inner(scope)} }} else {{ {Inner(scope)} }}",
            3 when Pick([.. scope.Row]) is var effect => $"mask {effect} {{ {Inner(scope with { Row = scope.Row.Remove(effect) })} }}",
            4 => $"fold(2, {Number(scope)}, fn ({x}) => {Inner(scope.With(x))})",
            5 => $"{Pick("sum(do unfold", "(do total")}(2, fn ({x}) => {Inner(scope.With(x))}))",
            6 => Thunk(scope, x, Inner(scope)),
            8 => $"{Define(scope, depth - 1)}({Number(scope)})",
            9 => random.Next(2) == 0 ? $"shield(thunk {Inner(scope)})" : $"counting(thunk {Inner(scope.Under("Cell"))})",
            10 => $"match do {Pick("both(2", $"front(2, {Number(scope)}")}, fn ({x}) => {Inner(scope.With(x))}) {{ ({x}, {y}) => mix({x}, {y}); }}",
            11 => $"match do search(2, fn ({x}) => {Inner(scope.With(x))}) {{ Some({y}) => {Inner(scope.With(y))}; None => {Number(scope)}; }}",
            12 or 13 when scope.Row.Contains("Fail") => $"retry(2, fn ({x}) => {Inner(scope.With(x))})",
            _ => Handle(scope, depth),
        };
    }

    private string Thunk(Scope scope, string name, string body)
    {
        var type = $"U(F(Int){Uses(scope)})";
        return $"{{ let {name}: {type} = {Pick($"thunk {body}", $"opaque[{type}](1, thunk {body})")}; {Pick($"{name}()", $"mix(do {name}(), do {name}())")} }}";
    }

    private string Operation(Scope scope) => (scope.Row.IsEmpty ? "" : Pick([.. scope.Row])) switch
    {
        "Ask" => $"ask({Number(scope)})",
        "Flip" => $"if do flip() {{ {Number(scope)} }} else {{ {Number(scope)} + 1 }}",
        "Fail" => $"if {Number(scope)} % 3 == 0 {{ {Pick($"fail({Number(scope)})", $"do quit({Number(scope)}, {Number(scope)} % 2 == 0) + 1")} }} else {{ {Number(scope)} }}",
        "Cell" => $"{{ put(mix(do get(), {Number(scope)})); get() }}",
        _ => $"mix({Number(scope)}, {Number(scope)})",
    };

    private string Handle(Scope scope, int depth)
    {
        string[] handled = [.. new[] { Pick(Effects), Pick(Effects) }.Take(random.Next(4) == 0 ? 2 : 1).Distinct()];
        var (s, n) = (Fresh(), Fresh());
        var inside = scope.With(s);
        string Resuming(string operation, Scope clause, Func<string, string> result) => $"{operation} => {Clause(clause, depth - 3, result)};";
        var clauses = handled.Select(effect => effect switch
        {
            "Ask" => Resuming($"ask({n})", inside.With(n), number => number),
            "Flip" => Resuming("flip()", inside, number => $"{number} % 2 == 0"),
            "Fail" => $"fail({n}) => {Computation(inside.With(n), depth - 3)}; quit({n}, late) => if late {{ {n} }} else {{ {Operation(inside.With(n))} }};",
            _ => $"get() => resume({s}, {s}); " + Resuming($"put({n})", inside.With(n), _ => "()"),
        });
        return $"handle ({Computation(handled.Aggregate(scope, (inner, effect) => inner.Under(effect)), depth - 1)}) with {s}: Int = {Number(scope)} "
            + $"{{ return {n} => mix({s}, do ({Computation(inside.With(n), 0)}) + {n}); {string.Join(" ", clauses)} }}";
    }

    private string Clause(Scope scope, int depth, Func<string, string> result)
    {
        var x = Fresh();
        string Resume() => $"resume({result(Number(scope))}, mix({Number(scope)}, 1))";
        return random.Next(12) switch
        {
            0 => Computation(scope, depth),
            1 => $"mix(do {Resume()}, do {Resume()})",
            2 => $"{{ let {x}: Int = do {Resume()}; mix({x}, do ({Computation(scope.With(x), depth)})) }}",
            3 or 4 => $"if {Number(scope)} % 2 == 0 {{ {Clause(scope, depth, result)} }} else {{ {Clause(scope, depth, result)} }}",
            5 or 6 => $"{{ let {x}: Int = do ({Computation(scope, depth)}); {Clause(scope.With(x), depth, result)} }}",
            7 => Thunk(scope, x, Resume()),
            _ => Resume(),
        };
    }

    private sealed record Scope(ImmutableList<string> Variables, ImmutableList<string> Row)
    {
        public Scope With(string variable) => this with { Variables = Variables.Add(variable) };

        public Scope Under(string effect) => this with { Row = Row.Insert(0, effect) };
    }
}
