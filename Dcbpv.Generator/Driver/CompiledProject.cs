using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Emit.Facade;

namespace Dcbpv.Generator.Driver;

/// <summary>All that the modules of a project add to the build, with what only they together can settle.</summary>
internal sealed class CompiledProject
{
    public CompiledProject(IReadOnlyList<CompiledModule> modules)
    {
        var clashes = ProjectFacade.Clashes(FacadesOf(modules)).ToLookup(clash => clash.Module.Module, clash => clash.Problem);
        IEnumerable<Problem> ClashesOf(CompiledModule module) => module.Facade is { } facade ? clashes[facade.Module] : [];

        // A class that has the name of a namespace would break the code of every module in that namespace.
        var written = modules.Where(module => !ClashesOf(module).Any()).ToList();
        Files = [.. written.SelectMany(FilesOf), .. ProjectFacade.Files(FacadesOf(written))];
        Problems = [.. modules.SelectMany(module => module.Problems.Concat(ClashesOf(module)), (module, problem) => (module.Source, problem))];
        IsEmpty = modules.Count == 0;
    }

    public IReadOnlyList<(string Name, string Code)> Files { get; }

    public IReadOnlyList<(SourceFile Source, Problem Problem)> Problems { get; }

    public bool IsEmpty { get; }

    private static IEnumerable<(string Name, string Code)> FilesOf(CompiledModule module) => module.OutputName is { } name ? [(name, module.Code)] : [];

    private static List<ModuleFacade> FacadesOf(IEnumerable<CompiledModule> modules) => [.. modules.Select(module => module.Facade).OfType<ModuleFacade>()];
}
