namespace Dcbpv.Generator.Lowering;

/// <summary>How much code specialisation may still add to a module, so that output stays in proportion to the source.</summary>
internal sealed class CodeAllowance(CallGraph program)
{
    /// <summary>How often code may be specialised again after it has been specialised.</summary>
    public const int LastGeneration = 12;

    private int left = 4_000 + (2 * program.Procedures.Sum(procedure => procedure.IsImported ? 0 : procedure.Body?.Size ?? 0));

    public bool TrySpend(int size)
    {
        var granted = size <= left;
        left -= granted ? size : 0;
        return granted;
    }
}
