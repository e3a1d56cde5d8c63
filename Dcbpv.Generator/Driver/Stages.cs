using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Elaboration;
using Dcbpv.Generator.Emit;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Driver;

/// <summary>Checks a module. <paramref name="imports"/> is parallel to the syntax's imports, with null for one that is broken.</summary>
internal delegate CheckedModule CheckStage(ModuleSyntax syntax, string name, IReadOnlyList<CheckedModule?> imports, Limits limits, CancellationToken token);

/// <summary>Writes the C# of a module. <paramref name="isImported"/> says whether other modules do or may use it.</summary>
internal delegate EmittedModule EmitStage(CheckedModule module, bool isImported, CancellationToken token);

/// <summary>The stages that the driver runs on each module after it is parsed and linked.</summary>
internal sealed record Stages(CheckStage Check, EmitStage Emit)
{
    public static Stages Standard(EmitOptions options) =>
        new(ModuleChecker.Check, (module, isImported, token) => ModuleEmitter.Emit(module, options with { MayBeImported = options.MayBeImported || isImported }, token));
}
