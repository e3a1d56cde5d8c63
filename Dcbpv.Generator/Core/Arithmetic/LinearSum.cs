using System.Collections.Immutable;
using System.Numerics;

namespace Dcbpv.Generator.Core.Arithmetic;

/// <summary>A constant plus integer multiples of numbered integer variables. Compared by value.</summary>
internal sealed class LinearSum : IEquatable<LinearSum>
{
    private int knownHash;

    private LinearSum(ImmutableArray<(int Variable, BigInteger Coefficient)> terms, BigInteger offset)
    {
        Terms = terms;
        Offset = offset;
    }

    /// <summary>In order of variable, with no zero coefficient.</summary>
    public ImmutableArray<(int Variable, BigInteger Coefficient)> Terms { get; }

    public BigInteger Offset { get; }

    public static LinearSum Constant(BigInteger value) => new(ImmutableArray<(int, BigInteger)>.Empty, value);

    public static LinearSum Variable(int variable) => new(ImmutableArray.Create((variable, BigInteger.One)), BigInteger.Zero);

    public static LinearSum operator +(LinearSum left, LinearSum right) => Combine(1, left, 1, right);

    public static LinearSum operator +(LinearSum sum, BigInteger constant) => new(sum.Terms, sum.Offset + constant);

    public static LinearSum operator -(LinearSum left, LinearSum right) => Combine(1, left, -1, right);

    public static LinearSum operator -(LinearSum sum, BigInteger constant) => new(sum.Terms, sum.Offset - constant);

    public static LinearSum operator -(LinearSum sum) => sum * BigInteger.MinusOne;

    public static LinearSum operator *(LinearSum sum, BigInteger factor) => factor.IsZero
        ? Constant(0)
        : new(ImmutableArray.CreateRange(sum.Terms, static (term, by) => (term.Variable, term.Coefficient * by), factor), sum.Offset * factor);

    /// <summary><c>leftFactor * left + rightFactor * right</c>, in one pass.</summary>
    public static LinearSum Combine(BigInteger leftFactor, LinearSum left, BigInteger rightFactor, LinearSum right)
    {
        var terms = ImmutableArray.CreateBuilder<(int, BigInteger)>(left.Terms.Length + right.Terms.Length);
        for (int i = 0, j = 0; i < left.Terms.Length || j < right.Terms.Length;)
        {
            var order = i == left.Terms.Length ? 1 : j == right.Terms.Length ? -1 : left.Terms[i].Variable.CompareTo(right.Terms[j].Variable);
            var variable = order <= 0 ? left.Terms[i].Variable : right.Terms[j].Variable;
            var coefficient = (order <= 0 ? leftFactor * left.Terms[i++].Coefficient : default) + (order >= 0 ? rightFactor * right.Terms[j++].Coefficient : default);
            if (!coefficient.IsZero)
            {
                terms.Add((variable, coefficient));
            }
        }

        return new(terms.Count == terms.Capacity ? terms.MoveToImmutable() : terms.ToImmutable(), (leftFactor * left.Offset) + (rightFactor * right.Offset));
    }

    public BigInteger CoefficientOf(int variable)
    {
        foreach (var term in Terms)
        {
            if (term.Variable == variable)
            {
                return term.Coefficient;
            }
        }

        return BigInteger.Zero;
    }

    /// <summary>
    /// Divides by the common factor of the coefficients and rounds the offset down: <c>2x - 1</c> becomes <c>x - 1</c>.
    /// Over the integers, the result is nonnegative exactly when this sum is.
    /// </summary>
    public LinearSum Tighten()
    {
        var divisor = BigInteger.Zero;
        for (var i = 0; i < Terms.Length && !divisor.IsOne; i++)
        {
            divisor = BigInteger.GreatestCommonDivisor(divisor, Terms[i].Coefficient);
        }

        return divisor <= BigInteger.One
            ? this
            : new(ImmutableArray.CreateRange(Terms, static (term, by) => (term.Variable, term.Coefficient / by), divisor), DivideDown(Offset, divisor));
    }

    /// <summary>The quotient by a positive divisor, rounded towards minus infinity.</summary>
    public static BigInteger DivideDown(BigInteger dividend, BigInteger divisor)
    {
        var quotient = BigInteger.DivRem(dividend, divisor, out var remainder);
        return remainder.Sign < 0 ? quotient - 1 : quotient;
    }

    public bool Equals(LinearSum? other) => ReferenceEquals(this, other) || (other is not null && Offset == other.Offset && Terms.SequenceEqual(other.Terms));

    public override bool Equals(object? obj) => Equals(obj as LinearSum);

    public override int GetHashCode()
    {
        if (knownHash == 0)
        {
            var hash = Offset.GetHashCode();
            foreach (var (variable, coefficient) in Terms)
            {
                hash = unchecked((((hash * 1_000_003) + variable) * 8_191) + coefficient.GetHashCode());
            }

            knownHash = hash;
        }

        return knownHash;
    }

    public override string ToString() =>
        string.Concat(Terms.Select(term => FormattableString.Invariant($"{term.Coefficient}*x{term.Variable} + "))) + FormattableString.Invariant($"{Offset}");
}
