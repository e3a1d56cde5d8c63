namespace Dcbpv.Benchmarks.Applications;

/// <summary>Each rule moves the input on in place, and returns false for an error.</summary>
internal static class PlainDescent
{
    private static readonly Token Plus = new(), Times = new(), Open = new(), Close = new();

    public static long Run(long count)
    {
        var good = Input(Open, new Digit(1), Plus, new Digit(2), Close, Times, new Digit(3), Plus, new Digit(4));
        var bad = Input(new Digit(1), Plus, Open, new Digit(2), Times, Close);
        long total = 0;
        for (var k = count - 1; k >= 0; k--)
        {
            var tokens = k % 4 == 0 ? bad : good;
            total += Sum(ref tokens, out var value) ? value : -1;
        }

        return total;
    }

    private static Cell<Token>? Input(params Token[] tokens) => Enumerable.Reverse(tokens).Aggregate((Cell<Token>?)null, (rest, token) => new(token, rest));

    private static bool Skip(ref Cell<Token>? tokens, Token expected)
    {
        if (tokens is null || tokens.Head != expected)
        {
            return false;
        }

        tokens = tokens.Tail;
        return true;
    }

    private static bool Sum(ref Cell<Token>? tokens, out long value)
    {
        long right = 0;
        var parsed = Product(ref tokens, out value) && (!Skip(ref tokens, Plus) || Sum(ref tokens, out right));
        value += right;
        return parsed;
    }

    private static bool Product(ref Cell<Token>? tokens, out long value)
    {
        long right = 1;
        var parsed = Atom(ref tokens, out value) && (!Skip(ref tokens, Times) || Product(ref tokens, out right));
        value *= right;
        return parsed;
    }

    private static bool Atom(ref Cell<Token>? tokens, out long value)
    {
        if (tokens?.Head is Digit digit)
        {
            (value, tokens) = (digit.Value, tokens.Tail);
            return true;
        }

        value = 0;
        return Skip(ref tokens, Open) && Sum(ref tokens, out value) && Skip(ref tokens, Close);
    }

    private class Token;

    private sealed class Digit(long value) : Token
    {
        public long Value { get; } = value;
    }
}
