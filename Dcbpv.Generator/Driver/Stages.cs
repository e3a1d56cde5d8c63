using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Elaboration;
using Dcbpv.Generator.Emit;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Driver;

/// <summary>Checks a module. <paramref name="imports"/> is parallel to the syntax's imports, with null for one that is broken.</summary>
internal delegate CheckedModule CheckStage(ModuleSyntax syntax, string name, IReadOnlyList<CheckedModule?> imports, Limits limits, CancellationToken token);

internal delegate EmittedModule EmitStage(CheckedModule module, CancellationToken token);

/// <summary>The stages that the driver runs on each module after it is parsed and linked.</summary>
internal sealed record Stages(CheckStage Check, EmitStage Emit)
{
    public static Stages Standard(EmitOptions options) => new(ModuleChecker.Check, (module, token) => ModuleEmitter.Emit(module, options, token));
}
