namespace Dcbpv.Generator.Core;

/// <summary>
/// How long one call may run before it is left folded, as an unknown. That is always sound, and it keeps the checker from
/// running the program: to learn from <c>if fib(40) > n</c>, it need not know <c>fib(40)</c>.
/// </summary>
internal sealed class Patience
{
    private const int MostSteps = 40_000;
    private const int FewestSteps = 2_000;
    private const int LongestChain = 12;

    private int allowance = MostSteps;
    private long deadline = long.MaxValue;

    public bool IsWaiting => deadline != long.MaxValue;

    /// <summary>Something was left folded, so a check that failed might pass without these limits.</summary>
    public bool HasRunOut { get; private set; }

    /// <summary>Whether to look through a <c>let</c>. Every branch walks the chain behind its condition again, which in a long block is quadratic.</summary>
    public bool Follows(int chainDepth)
    {
        HasRunOut |= chainDepth > LongestChain;
        return chainDepth <= LongestChain;
    }

    public Computation? WaitFor(long now, Func<Computation> call)
    {
        deadline = now + allowance;
        try
        {
            return call();
        }
        catch (RanOutException)
        {
            // The same call is likely to be met again, many times.
            allowance = Math.Max(FewestSteps, allowance / 4);
            HasRunOut = true;
            return null;
        }
        finally
        {
            deadline = long.MaxValue;
        }
    }

    public void Check(long now)
    {
        if (now > deadline)
        {
            throw new RanOutException();
        }
    }

    private sealed class RanOutException : Exception;
}
