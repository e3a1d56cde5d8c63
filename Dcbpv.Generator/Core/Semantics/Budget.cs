using System.Numerics;
using System.Runtime.CompilerServices;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Core;

/// <summary>What one declaration may spend on evaluation. Every loop and recursion over values draws on it.</summary>
internal sealed class Budget(Limits limits, CancellationToken token)
{
    private const int StepsBetweenChecks = 4;

    private long steps;

    public Limits Limits { get; } = limits;

    public CancellationToken Token { get; } = token;

    public void Step()
    {
        if (++steps % StepsBetweenChecks == 0)
        {
            Spend(0);
        }
    }

    public void Spend(int count)
    {
        steps += count;
        Token.ThrowIfCancellationRequested();
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (steps > Limits.EvaluationSteps)
        {
            throw new LimitException(Limit.EvaluationSteps);
        }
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
