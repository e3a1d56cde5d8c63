using System.Numerics;
using System.Runtime.CompilerServices;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Core;

/// <summary>
/// What one declaration may spend on evaluation. Every loop and recursion over values draws on it. Two kinds of work may be
/// given up part of the way, which is always sound: a recursive call, which then stays folded, and whatever is only tried.
/// </summary>
/// <param name="limits">The hard limits.</param>
/// <param name="token">Cancels the work.</param>
/// <param name="isHasty">Whether to give up early. To learn from <c>if fib(40) > n</c>, the checker need not know <c>fib(40)</c>.</param>
internal sealed class Budget(Limits limits, CancellationToken token, bool isHasty = false)
{
    private const int StepsBetweenChecks = 8;
    private const int HastySteps = 40_000;
    private const int PatientSteps = 1_000_000;
    private const int FewestSteps = 2_000;
    private const long Never = long.MaxValue / 2;

    private int untilCheck = StepsBetweenChecks;
    private long deadline = Never;
    private long refunded;
    private long callAllowance = isHasty ? HastySteps : Never;
    private long tryAllowance = isHasty ? HastySteps : PatientSteps;

    public Limits Limits { get; } = limits;

    public CancellationToken Token { get; } = token;

    public long Steps { get; private set; }

    /// <summary>Whether a recursive call is being run, whose allowance covers the calls inside it.</summary>
    public bool IsInCall { get; private set; }

    /// <summary>Something was given up, so a check that failed might pass with less haste.</summary>
    public bool HasGivenUp { get; private set; }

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
        if (Steps > Limits.EvaluationSteps || Steps > deadline)
        {
            throw Steps > Limits.EvaluationSteps ? new LimitException(Limit.EvaluationSteps) : new PastDeadlineException();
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

    /// <summary>Runs a recursive call, or gives null if it takes too long.</summary>
    public Computation? Call(Func<Computation> call)
    {
        Computation? result = null;
        var wasInCall = IsInCall;
        try
        {
            IsInCall = true;
            Within(ref callAllowance, () => result = call());
            return result;
        }
        finally
        {
            IsInCall = wasInCall;
        }
    }

    /// <summary>Does work that the check can do without, and says whether it was finished. Passing a hard limit here is forgiven, up to a point.</summary>
    public bool Try(Action work)
    {
        var start = Steps;
        try
        {
            return Within(ref tryAllowance, work);
        }
        catch (Exception passed) when (passed is LimitException or InsufficientExecutionStackException && refunded <= 2L * Limits.EvaluationSteps)
        {
            refunded += Steps - start;
            (Steps, HasGivenUp, callAllowance) = (start, true, Math.Min(callAllowance, HastySteps));
            return false;
        }
    }

    /// <summary>Says what all but the last steps before the limit went on, if the work passes it.</summary>
    public T Doing<T>(Limit activity, Func<T> work)
    {
        var start = Steps;
        try
        {
            return work();
        }
        catch (LimitException passed) when (passed.Limit == Limit.EvaluationSteps && !IsInCall && start < Steps / 2)
        {
            throw new LimitException(activity);
        }
    }

    /// <summary>The steps of the work do not count against an outer deadline. Work that overruns is likely to be met again, and gets less.</summary>
    private bool Within(ref long allowance, Action work)
    {
        var (outer, start) = (deadline, Steps);
        deadline = Steps + allowance;
        try
        {
            work();
            return true;
        }
        catch (PastDeadlineException)
        {
            (allowance, HasGivenUp) = (Math.Max(FewestSteps, allowance / 4), true);
            return false;
        }
        finally
        {
            deadline = outer + (Steps - start);
        }
    }

    private sealed class PastDeadlineException : Exception;
}
