namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Bounds the inlining that specialisation sets off. A clause that resumes in several places gets the rest of the handled code in each,
/// with the next clause in that, so left alone it fills every copy to the largest size of a method.
/// </summary>
internal sealed class InliningAllowance(CallGraph program)
{
    private readonly CodeAllowance allowance = new(program, start: 500, times: 5);

    /// <summary>Inlining among the source's own procedures is free, as there are only so many of them to fill.</summary>
    public bool TryCopy(Procedure callee, Procedure host, Instruction call) =>
        (program.Contains(callee) && program.Contains(host))
        || callee.Body?.Size <= call.Size
        || allowance.TrySpend(CodeAllowance.CostOf(callee.Body) - call.Size);
}
