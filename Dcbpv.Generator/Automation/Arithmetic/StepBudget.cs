using System.Numerics;
using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation.Arithmetic;

/// <summary>Counts work rather than time, so that a program checks or fails alike on every machine.</summary>
internal sealed class StepBudget(long steps, CancellationToken token)
{
    private long left = steps;

    /// <summary>A separate budget for work that is optional.</summary>
    public StepBudget Aside(long most) => new(Math.Min(most, left), token);

    public void Spend(long cost)
    {
        token.ThrowIfCancellationRequested();
        left -= cost;
        if (left < 0)
        {
            throw new OutOfStepsException();
        }
    }
}

/// <summary>Abandons a search whose <see cref="StepBudget"/> is spent.</summary>
internal sealed class OutOfStepsException : Exception;

/// <summary>The steps that each kind of work counts for, roughly in proportion to its time. One step is a look at a short clause.</summary>
internal static class Cost
{
    public const int Clause = 8;
    public const int Resolution = 3;

    public static long OfReading(LinearSum sum) => 2 + (2 * sum.Terms.Length);

    /// <summary>Dividing out a common factor takes time in the square of the numbers' length.</summary>
    public static long OfDeriving(LinearSum sum)
    {
        var words = 1 + (sum.Terms.IsEmpty ? 0 : Words(sum.Terms[0].Coefficient));
        return (10 * OfReading(sum) * words) + (words * words) + Words(sum.Offset);
    }

    private static long Words(BigInteger number) => number >= int.MinValue && number <= int.MaxValue ? 0 : number.ToByteArray().Length / 4;
}
