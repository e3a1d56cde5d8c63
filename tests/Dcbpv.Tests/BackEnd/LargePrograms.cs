namespace Dcbpv.Tests.BackEnd;

/// <summary>Ordinary programs of any size, each with what its <c>run</c> returns.</summary>
internal static class LargePrograms
{
    private const string Library = """
        module Large;
        effect Next { next(): Int; }
        def opaque[A](n: Nat, x: A): A = match n { 0 => x; k + 1 => opaque(k, x); };
        def sum(xs: List(Int)): Int = match xs { Nil => 0; Cons(x, rest) => x + sum(rest); };
        def numbered(body: U(F(Int) uses Next)): Int = handle opaque(1, body)() with n = 0 { next() => 0 + resume(n, n + 1); };

        """;

    public static (string Source, long Result) Write(string shape, int size)
    {
        string Each(string separator, Func<int, string> text) => string.Join(separator, Enumerable.Range(0, size).Select(text));
        var (last, triangle) = (size - 1, (long)size * (size - 1) / 2);
        var (body, result) = shape switch
        {
            "statements" => ($"{{ let x: Int = 0;\n{Each("\n", _ => "let x = x + do next();")} x }}", triangle),
            "live variables" => ($"{{ {Each("\n", i => $"let x{i} = do next();")} {Each(" + ", i => $"x{i}")} }}", triangle),
            "branches" => ($"{{ let x: Int = 0;\n{Each("\n", _ => "let x = if x >= 0 { x + do next() } else { do next() };")} x }}", triangle),
            "pure branches" => ($"{{ let x: Int = do next();\n{Each("\n", _ => "let x = if x >= 0 { x + 1 } else { 3 };")} x }}", size),
            "list" => ($"= sum([{Each(", ", i => $"{i}")}]);", triangle),
            "computed list" => ($"= sum([{Each(", ", _ => "do next()")}]);", triangle),
            "operators" => ($"{{ let one = opaque(1, 1); if {Each(" && ", _ => "one > 0")} {{ {Each(" + ", _ => "one")} }} else {{ 0 }} }}", size),
            "arms" => ($"= match opaque(1, {last}) {{ {Each("\n", i => $"{i} => {i} + do next();")} _ => -1; }};", last),
            "alternating arms" => ($"= match (opaque(1, {last}), opaque(1, {last})) {{ {Each("\n", i => i % 2 == 0 ? $"({i}, _) => {i};" : $"(_, {i}) => {i};")} _ => -1; }};", last),
            "else if" => ($"{{ let n = opaque(1, {last}); {Each("\n", i => $"if n == {i} {{ {i} + do next() }} else ")} {{ -1 }} }}", last),
            "calls" => ($"= f0(0);\n{Each("\n", i => $"def f{i}(n: Int): Int uses Next = do f{i + 1}(n + 1) + do next();")}\ndef f{size}(n: Int): Int = 0;", triangle),
            "vals" => ($"= v0;\n{Each("\n", i => $"val v{i}: Int = v{i + 1} + 1;")}\nval v{size}: Int = 0;", size),
            _ => throw new ArgumentOutOfRangeException(nameof(shape)),
        };
        return ($"{Library}export def run(): Int = numbered(body);\ndef body(): Int uses Next {body}\n", result);
    }
}
