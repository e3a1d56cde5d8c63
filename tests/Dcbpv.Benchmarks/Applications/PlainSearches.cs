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
