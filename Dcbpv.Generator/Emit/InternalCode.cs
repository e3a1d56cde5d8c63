using Dcbpv.Generator.Core;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit;

/// <summary>What the facade knows of the internal code that it calls.</summary>
/// <param name="layouts">The representations that the code was written with.</param>
/// <param name="neverUnwinding">The module's <c>def</c>s and <c>val</c>s that run in bounded stack and never read their machine.</param>
internal sealed class InternalCode(Layouts layouts, ISet<Declaration> neverUnwinding)
{
    public Layouts Layouts { get; } = layouts;

    public Spelling Spelling { get; } = new();

    public DataSpelling Data => new(Layouts, Spelling);

    /// <summary>Whether a call must enter the machine. If not, null will do for the machine.</summary>
    public bool NeedsMachine(Declaration callee) => !neverUnwinding.Contains(callee);
}
