namespace Dcbpv.Benchmarks.Applications;

/// <summary>The programs of this folder in C#, on the same data structures.</summary>
internal static class PlainApplications
{
    public static long Interpreter(long depth)
    {
        Expr program = new Set(new Mod(new Add(new Get(), new Lit(7)), new Lit(1009)));
        for (var i = 0; i < depth; i++)
        {
            program = new Add(program, new Unless(new Mod(new Get(), new Lit(1)), program));
        }

        long state = 0;
        return Eval(program);

        long Eval(Expr expr) => expr switch
        {
            Lit lit => lit.N,
            Add add => Eval(add.Left) + Eval(add.Right),
            Mod mod => Eval(mod.Left) % Eval(mod.Right),
            Set set => state = Eval(set.To),
            Unless unless => Eval(unless.Test) == 0 ? Eval(unless.Then) : 0,
            _ => state,
        };
    }

    public static long Pipeline(long count)
    {
        Cell? numbers = null;
        for (var i = 999; i >= 0; i--)
        {
            numbers = new(i, numbers);
        }

        long total = 0;
        for (var k = count - 1; k >= 0; k--)
        {
            total = Fold(Filter(Map(numbers, x => (x * 3) + k), x => x % 2 == 0), total, (sum, x) => sum + x);
        }

        return total;
    }

    public static long Subsets(long n)
    {
        return Pick(n, n * (n + 1) / 6);

        static long Pick(long next, long missing) => missing < 0 ? 0 : next == 0 ? (missing == 0 ? 1 : 0) : Pick(next - 1, missing - next) + Pick(next - 1, missing);
    }

    public static long Share(long cents, long guests) => guests > 0 ? (cents + guests - 1) / guests : throw new ArgumentOutOfRangeException(nameof(guests));

    private static Cell? Map(Cell? list, Func<long, long> f) => list is null ? null : new(f(list.Head), Map(list.Tail, f));

    private static Cell? Filter(Cell? list, Func<long, bool> test) => list is null ? null : test(list.Head) ? new(list.Head, Filter(list.Tail, test)) : Filter(list.Tail, test);

    private static long Fold(Cell? list, long sum, Func<long, long, long> step)
    {
        for (; list is not null; list = list.Tail)
        {
            sum = step(sum, list.Head);
        }

        return sum;
    }

    private sealed record Cell(long Head, Cell? Tail);

    private abstract record Expr;

    private sealed record Lit(long N) : Expr;

    private sealed record Get : Expr;

    private sealed record Add(Expr Left, Expr Right) : Expr;

    private sealed record Mod(Expr Left, Expr Right) : Expr;

    private sealed record Set(Expr To) : Expr;

    private sealed record Unless(Expr Test, Expr Then) : Expr;
}
