using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Elaboration;
using Dcbpv.Generator.Emit;

namespace Dcbpv.Generator.Driver;

/// <summary>The code of <c>Dcbpv.Std.dll</c>, compiled from the very modules that importers are checked against.</summary>
internal static class StandardAssembly
{
    public static CompiledProject Compile(Stages stages, CancellationToken token) => Guard.Run(
        () =>
        {
            var modules = StandardLibrary.Names.Select(StandardLibrary.Find).OfType<CheckedModule>().Select(module => (Checked: module, Emitted: stages.Emit(module, isImported: true, token))).ToList();
            return new CompiledProject(
                [.. modules.Select(module => (module.Checked.Name + ".g.cs", Publication.Open(module.Emitted).Code))],
                [.. modules.SelectMany(module => module.Checked.Problems.Concat(module.Emitted.Problems), (module, problem) => new Finding(module.Checked.Source, problem))]);
        },
        CompiledProject.Failed,
        Limits.Default,
        token);
}
