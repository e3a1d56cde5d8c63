using System.Numerics;
using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation.Arithmetic;

/// <summary>How the rows of a <see cref="RowSet"/> bound one variable.</summary>
internal sealed class Column(int variable)
{
    private const int ModestGrowth = 12;

    private int steepBelow;
    private int steepAbove;

    public int Variable { get; } = variable;

    public List<Band> Bands { get; } = [];

    public int Below { get; private set; }

    public int Above { get; private set; }

    /// <summary>With only unit coefficients on one side, there is an integer between the bounds whenever they do not cross.</summary>
    public bool IsExact => steepBelow == 0 || steepAbove == 0;

    /// <summary>How many more rows there are after the variable is eliminated.</summary>
    public long Growth => ((long)Below * Above) - Below - Above;

    public bool IsModest => Growth <= ModestGrowth;

    public void Count(BigInteger coefficient, int change)
    {
        var steep = BigInteger.Abs(coefficient).IsOne ? 0 : change;
        if (coefficient.Sign > 0)
        {
            Below += change;
            steepBelow += steep;
        }
        else
        {
            Above += change;
            steepAbove += steep;
        }
    }
}
