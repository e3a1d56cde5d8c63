using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Emit.Facade;

namespace Dcbpv.Generator.Driver;

/// <summary>A problem with its file, or with none if it is the project's.</summary>
internal sealed record Finding(SourceFile? Source, Problem Problem);

/// <summary>All that the modules of a project add to the build.</summary>
internal sealed record CompiledProject(IReadOnlyList<(string Name, string Code)> Files, IReadOnlyList<Finding> Findings)
{
    public bool IsEmpty => Files.Count == 0 && Findings.Count == 0;

    public static CompiledProject Failed(Problem problem) => new([], [new(null, problem)]);

    /// <summary>Puts the modules together, and settles what only all of them can.</summary>
    public static CompiledProject Assemble(IReadOnlyList<CompiledModule> modules, IReadOnlyList<LibraryFile> libraries, CancellationToken token) =>
        Guard.Catch(() => Join(KeepOwnTypes(modules, libraries)), Failed, Limits.Default, token);

    private static CompiledProject Join(List<CompiledModule> modules)
    {
        var clashes = ProjectFacade.Clashes(FacadesOf(modules)).ToLookup(clash => clash.Module.Module, clash => clash.Problem);
        IEnumerable<Problem> ClashesOf(CompiledModule module) => module.Facade is { } facade ? clashes[facade.Module] : [];

        // A class that has the name of a namespace would break the code of every module in that namespace.
        var written = modules.Where(module => !ClashesOf(module).Any()).ToList();
        return new(
            [.. written.SelectMany(module => module.Files), .. ProjectFacade.Files(FacadesOf(written))],
            [.. modules.SelectMany(module => module.Problems.Concat(ClashesOf(module)), (module, problem) => new Finding(module.Source, problem))]);
    }

    /// <summary>A type of another assembly has its C# class there or nowhere, since a class here would hide that of the library's module.</summary>
    private static List<CompiledModule> KeepOwnTypes(IReadOnlyList<CompiledModule> modules, IReadOnlyList<LibraryFile> libraries)
    {
        var own = new HashSet<string>(modules.Select(module => module.Name));
        var exported = new Lazy<HashSet<string>>(() => [.. libraries.SelectMany(library => library.Stored?.ExportedTypes ?? [])]);
        var missing = modules.SelectMany(module => module.Facade?.Types ?? [], (module, type) => (By: module.Name, Type: type))
            .Where(use => !own.Contains(use.Type.Module) && !Builtins.IsStandard(use.Type.Module) && !exported.Value.Contains($"{use.Type.Module}.{use.Type.Name}"))
            .ToLookup(use => use.By, use => use.Type);

        // The build fails then, and stand-ins keep C# from adding errors of its own.
        own.UnionWith(missing.SelectMany(types => types).Select(type => type.Module));
        return [.. modules.Select(module => module.Facade is not { } facade ? module : module with
        {
            Facade = facade with { Types = [.. facade.Types.Where(type => own.Contains(type.Module))] },
            Problems = [.. module.Problems, .. missing[module.Name].GroupBy(type => type.FirstUse, (span, types) => LibraryErrors.NotExported(span, types.Last().Name, types.Last().Module))],
        })];
    }

    private static List<ModuleFacade> FacadesOf(IEnumerable<CompiledModule> modules) => [.. modules.Select(module => module.Facade).OfType<ModuleFacade>()];
}
