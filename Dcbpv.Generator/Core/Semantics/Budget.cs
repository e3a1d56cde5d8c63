using System.Numerics;
using System.Runtime.CompilerServices;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Core;

/// <summary>What one declaration may spend on evaluation. Every loop and recursion over values draws on it.</summary>
internal sealed class Budget(Limits limits, CancellationToken token)
{
    private const int StepsBetweenChecks = 8;

    private int untilCheck = StepsBetweenChecks;

    public Limits Limits { get; } = limits;

    public CancellationToken Token { get; } = token;

    /// <summary>Null where every call is to be run to its end.</summary>
    public Patience? Patience { get; init; }

    public long Steps { get; private set; }

    public void Step()
    {
        Steps++;
        if (--untilCheck == 0)
        {
            untilCheck = StepsBetweenChecks;
            Spend(0);
        }
    }

    /// <summary>Counts steps that take no stack, for the next check to find.</summary>
    public void Charge(int count) => Steps += count;

    public void Spend(int count)
    {
        Steps += count;
        Token.ThrowIfCancellationRequested();
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (Steps > Limits.EvaluationSteps)
        {
            throw new LimitException(Limit.EvaluationSteps);
        }

        Patience?.Check(Steps);
    }

    /// <summary>Admits a computed number, charging for the work that large ones take.</summary>
    public BigInteger Admit(BigInteger number)
    {
        if (number >= long.MinValue && number <= long.MaxValue)
        {
            return number;
        }

        var bits = BigInteger.Log(BigInteger.Abs(number), 2);
        Spend((int)(bits / 64));
        return bits <= Limits.NumberBits ? number : throw new LimitException(Limit.NumberBits);
    }
}
