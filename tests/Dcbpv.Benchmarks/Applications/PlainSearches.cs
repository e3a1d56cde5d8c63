namespace Dcbpv.Benchmarks.Applications;

internal static class PlainSearches
{
    private static readonly long[] Coins = [2, 4, 10, 20];

    public static long Subsets(long n)
    {
        return Pick(n, n * (n + 1) / 6);

        static long Pick(long next, long missing) => missing < 0 ? 0 : next == 0 ? (missing == 0 ? 1 : 0) : Pick(next - 1, missing - next) + Pick(next - 1, missing);
    }

    public static long Colouring(long nodes)
    {
        var found = new List<long>();
        Colour(nodes, -1, -1, 0);
        return found.Count;

        void Colour(long left, long last, long before, long sum)
        {
            if (left == 0 && sum % 7 == 0)
            {
                found.Add(sum);
            }

            for (long colour = 0; left > 0 && colour < 5; colour++)
            {
                if (colour != last && colour != before)
                {
                    Colour(left - 1, colour, last, sum + colour);
                }
            }
        }
    }

    public static long Change(long coins) => Pay(coins, 151) ?? 0;

    public static long Knapsack(long items)
    {
        return Pack(items, 50);

        static long Pack(long items, long room) => items == 0 ? 0
            : Math.Max(((items - 1) % 7) + 3 is var weight && weight > room ? -1 : ((items - 1) * 5 % 11) + Pack(items - 1, room - weight), Pack(items - 1, room));
    }

    public static long Queens(long size)
    {
        var found = new List<Cell<long>?>();
        Place(size, null);
        return found.Count;

        void Place(long rows, Cell<long>? others)
        {
            if (rows == 0)
            {
                found.Add(others);
            }

            for (long queen = 0; rows > 0 && queen < size; queen++)
            {
                if (IsSafe(queen, others))
                {
                    Place(rows - 1, new(queen, others));
                }
            }
        }
    }

    public static long Permutations(long count)
    {
        Cell<long>? items = null;
        for (var i = count - 1; i >= 0; i--)
        {
            items = new(i, items);
        }

        return Order(items, 0);

        static long Order(Cell<long>? items, long checksum)
        {
            var total = items is null ? checksum : 0;
            for (var chosen = items; chosen is not null; chosen = chosen.Tail)
            {
                total += Order(Without(items, chosen), ((checksum * 7) + chosen.Head) % 1009);
            }

            return total;
        }

        static Cell<long>? Without(Cell<long>? items, Cell<long> chosen) => items is null || ReferenceEquals(items, chosen) ? chosen.Tail : new(items.Head, Without(items.Tail, chosen));
    }

    private static bool IsSafe(long queen, Cell<long>? others)
    {
        for (long distance = 1; others is not null; others = others.Tail, distance++)
        {
            if (others.Head == queen || others.Head == queen + distance || others.Head == queen - distance)
            {
                return false;
            }
        }

        return true;
    }

    private static long? Pay(long coins, long left)
    {
        if (coins == 0)
        {
            return left == 0 ? 1 : null;
        }

        foreach (var coin in Coins)
        {
            if (coin <= left && Pay(coins - 1, left - coin) is { } rest)
            {
                return coin + rest;
            }
        }

        return null;
    }
}
