using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation.Arithmetic;

/// <summary>Identifies sums whose terms are equal or opposite, whatever their offsets.</summary>
internal sealed class Direction : IEqualityComparer<LinearSum>
{
    public static Direction Comparer { get; } = new();

    public static bool IsRising(LinearSum sum) => sum.Terms[0].Coefficient.Sign > 0;

    public bool Equals(LinearSum x, LinearSum y)
    {
        var equal = x.Terms.Length == y.Terms.Length;
        for (var i = 0; equal && i < x.Terms.Length; i++)
        {
            var (variable, coefficient) = y.Terms[i];
            equal = x.Terms[i] == (variable, IsRising(x) == IsRising(y) ? coefficient : -coefficient);
        }

        return equal;
    }

    public int GetHashCode(LinearSum obj)
    {
        var hash = 0;
        foreach (var (variable, coefficient) in obj.Terms)
        {
            hash = unchecked((((hash * 524_287) + variable) * 131) + (IsRising(obj) ? coefficient : -coefficient).GetHashCode());
        }

        return hash;
    }
}
