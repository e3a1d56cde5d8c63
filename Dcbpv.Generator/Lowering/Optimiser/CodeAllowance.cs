namespace Dcbpv.Generator.Lowering;

/// <summary>How much code specialisation may still add to a module, so that output stays in proportion to the source.</summary>
/// <param name="program">The module before any pass.</param>
/// <param name="start">What even the smallest module may add.</param>
/// <param name="times">How many times the size of its own code it may add to that. Imported code counts once.</param>
internal sealed class CodeAllowance(CallGraph program, int start, int times)
{
    /// <summary>How often code may be specialised again after it has been specialised.</summary>
    public const int LastGeneration = 12;

    /// <summary>A call that is waited for may bring a test, a frame and a method for the rest.</summary>
    private const int CostOfWaiting = 10;

    private long left =
        start + program.Procedures.Sum(procedure => (long)(procedure.IsImported ? 1 : times) * (procedure.Body?.Size ?? 0));

    /// <summary>A measure of the C# that a copy of the code adds.</summary>
    public static int CostOf(Block? code)
    {
        var cost = code?.Size ?? 0;
        code?.Visit((step, isTail) => cost += !isTail && RunsCode(step.Op) ? CostOfWaiting : 0);
        return cost;
    }

    public bool TrySpend(int cost)
    {
        var granted = cost <= left;
        left -= granted ? cost : 0;
        return granted;
    }

    /// <summary>Charges for a copy that a pass cannot do without, once it has begun.</summary>
    public void Spend(int cost) => left -= cost;

    private static bool RunsCode(Op op) => op is Op.Force or Op.Perform or (Op.Invoke and not Op.Closure);
}
