namespace Dcbpv.Benchmarks.Applications;

internal static class PlainPipelines
{
    public static long Pipeline(long count)
    {
        Cell<long>? numbers = null;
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

    public static long Arrays(long count)
    {
        long[] numbers = [.. Enumerable.Range(0, 1000)];
        long total = 0;
        for (var k = count - 1; k >= 0; k--)
        {
            total = Array.FindAll(Array.ConvertAll(numbers, x => (x * 3) + k), x => x % 2 == 0).Aggregate(total, (sum, x) => sum + x);
        }

        return total;
    }

    public static long Squares(long count)
    {
        long total = 0;
        for (var k = count - 1; k >= 0; k--)
        {
            for (long x = 0; x < 1000; x++)
            {
                total += ((x * x) + k) % 3 == 0 ? (x * x) + k : 0;
            }
        }

        return total;
    }

    public static long Pairs(long end)
    {
        long sum = 0;
        for (long a = 0; a < end; a++)
        {
            for (long b = 0; b < end; b++)
            {
                sum += (a + b) % 3 == 0 ? a * b : 0;
            }
        }

        return sum;
    }

    public static long Smoothing(long count)
    {
        long[] items = [.. Enumerable.Range(0, 1000)];
        for (long k = 0; k < count; k++)
        {
            var next = new long[items.Length];
            for (var i = 0; i < next.Length; i++)
            {
                next[i] = i > 0 ? (items[i] + items[i - 1]) % 1009 : items[i] + 1;
            }

            items = next;
        }

        return items.Sum();
    }

    public static long Streams(long end)
    {
        long sum = 0;
        for (long i = 0; i < end; i++)
        {
            if (i * 3 % 2 == 0)
            {
                sum += i * 3;
            }
        }

        return sum;
    }

    public static long Walk(long height)
    {
        Tree? tree = null;
        for (long key = 1; key <= height; key++)
        {
            tree = new(tree, key, tree);
        }

        long sum = 0;
        Visit(tree, key => sum += key);
        return sum;
    }

    private static void Visit(Tree? tree, Action<long> action)
    {
        for (; tree is not null; tree = tree.Right)
        {
            Visit(tree.Left, action);
            action(tree.Key);
        }
    }

    private static Cell<long>? Map(Cell<long>? list, Func<long, long> f) => list is null ? null : new(f(list.Head), Map(list.Tail, f));

    private static Cell<long>? Filter(Cell<long>? list, Func<long, bool> test) => list is null ? null : test(list.Head) ? new(list.Head, Filter(list.Tail, test)) : Filter(list.Tail, test);

    private static long Fold(Cell<long>? list, long sum, Func<long, long, long> step)
    {
        for (; list is not null; list = list.Tail)
        {
            sum = step(sum, list.Head);
        }

        return sum;
    }

    private sealed record Tree(Tree? Left, long Key, Tree? Right);
}
