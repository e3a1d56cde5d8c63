using Dcbpv.Tests.Theorems.Generation;

namespace Dcbpv.Tests.Truth.Generation;

/// <summary>
/// The weights of the grammar for one program. Each program leaves out some rules and leans on others, which brings rare
/// combinations about far more often than one set of weights for all would.
/// </summary>
internal sealed class Mix(int seed)
{
    private static readonly int[] Factors = [0, 0, 1, 1, 1, 4];

    private readonly Dictionary<string, int> factors = [];

    /// <summary>Recursive defs promise anything and seldom descend, so that one false claim may prop up the next.</summary>
    public bool IsWild => this["wild"] > 1;

    public int this[string rule, int usual = 1]
    {
        get
        {
            if (!factors.TryGetValue(rule, out var factor))
            {
                factor = new Dice(rule.Aggregate(seed, (hash, letter) => unchecked((hash * 1_000_003) + letter))).Pick(Factors);
                factors.Add(rule, factor);
            }

            return factor * usual;
        }
    }
}
