using Dcbpv.Generator.Core;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit;

/// <summary>Writes the internal class of a module.</summary>
internal static class InternalEmitter
{
    public static InternalCode Emit(CheckedModule module, EmitOptions options, Layouts layouts, CodeWriter writer, CancellationToken token)
    {
        return new InternalCode(layouts, new HashSet<Declaration>());
    }
}
