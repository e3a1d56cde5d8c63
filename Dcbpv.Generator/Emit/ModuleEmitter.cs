using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Elaboration;
using Dcbpv.Generator.Emit.Facade;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit;

/// <param name="Optimise">Whether to run the optional passes.</param>
/// <param name="MayBeImported">Whether any other module may import this one. If none does, only what its exports need is written.</param>
internal sealed record EmitOptions(bool Optimise = true, bool MayBeImported = true);

internal sealed record EmittedModule(string Code, IReadOnlyList<Problem> Problems, ModuleFacade? Facade = null);

/// <summary>Writes the C# file of a module: its internal code, then its facade.</summary>
internal static class ModuleEmitter
{
    public static EmittedModule Emit(CheckedModule module, EmitOptions options, CancellationToken token)
    {
        var writer = new CodeWriter();
        var demand = options.MayBeImported ? Demand.OfImporters(module) : Demand.OfFacade(module);
        var code = InternalEmitter.Emit(module, demand, options, new Layouts(token), writer, token);
        var (facade, problems, heading) = FacadeEmitter.Emit(module, code, options, writer, token);
        writer.Prepend(heading);
        return new EmittedModule(writer.ToString(), problems, facade);
    }
}
