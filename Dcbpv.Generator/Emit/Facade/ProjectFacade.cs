using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>A data type or an effect that a module writes for its exports. The code is null for its own, which its file holds.</summary>
internal sealed record ExportedType(string Module, string Name, string? Code, Span FirstUse);

/// <summary>What the rest of a project has to know of a module that has exports.</summary>
internal sealed record ModuleFacade(string Module, Span FirstExport, IReadOnlyList<ExportedType> Types);

/// <summary>
/// The part of the facade that takes all modules to settle. A module's file cannot depend on its importers, so an importer writes the
/// types that it exports on the module's behalf, and here all but one copy of each are dropped.
/// </summary>
internal static class ProjectFacade
{
    /// <summary>The files of the types that only other modules export, with names that differ whatever the case.</summary>
    public static IEnumerable<(string Name, string Code)> Files(IEnumerable<ModuleFacade> modules)
    {
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var types = modules.SelectMany(module => module.Types).GroupBy(type => $"{type.Module}.{type.Name}").OrderBy(copies => copies.Key, StringComparer.Ordinal);
        foreach (var copies in types)
        {
            if (copies.All(copy => copy.Code is not null) && copies.First().Code is { } code)
            {
                var name = string.Join(".", copies.Key.Split('.').Select(CSharpText.Stem)) + "-type";
                while (!names.Add(name))
                {
                    name += "-";
                }

                yield return (name + ".g.cs", code);
            }
        }
    }

    /// <summary>The modules whose public class has the name of another's class or namespace, each with its problem.</summary>
    public static IEnumerable<(ModuleFacade Module, Problem Problem)> Clashes(IReadOnlyList<ModuleFacade> modules)
    {
        var classes = modules.SelectMany(module => module.Types.Select(type => type.Module).Prepend(module.Module).Select(name => (Name: name, By: module)))
            .GroupBy(entry => entry.Name, (name, entries) => entries.OrderBy(entry => entry.By.Module != name).First()).ToList();
        var taken = new Dictionary<string, string>();
        foreach (var (name, _) in classes)
        {
            for (var space = PublicNames.NamespaceOf(name); space.Length > 0; space = PublicNames.NamespaceOf(space.Replace("@", "")))
            {
                taken[space] = name;
            }
        }

        foreach (var (name, by) in classes)
        {
            var @class = PublicNames.FullClassOf(name);
            if (taken.TryGetValue(@class, out var other))
            {
                yield return (by, BoundaryErrors.ModuleClash(by.FirstExport, name, other, @class));
            }

            taken[@class] = name;
        }
    }
}
