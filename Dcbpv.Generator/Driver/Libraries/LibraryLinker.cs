using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Driver;

/// <summary>Resolves imports of the modules of referenced libraries. A module that nothing imports is never read, and its name is free.</summary>
internal sealed class LibraryLinker(IEnumerable<LibraryFile> files, Func<string, bool> isInProject, Stages stages)
{
    private readonly ILookup<string, LibraryFile> byName = files.OrderBy(file => file.Entry.Assembly, StringComparer.Ordinal).ToLookup(file => file.Entry.Module);
    private readonly Dictionary<string, IImport> linked = [];

    public IEnumerable<string> Names => byName.Select(named => named.Key).OrderBy(name => name, StringComparer.Ordinal);

    public IImport? Find(string name)
    {
        if (linked.TryGetValue(name, out var known) || byName[name].ToList() is not [var file, ..] claims)
        {
            return known;
        }

        // Only damaged entries can lead back here.
        linked[name] = new BrokenImport(LibraryErrors.Damaged(name, file.Entry.Assembly));
        return linked[name] = claims is [_, var rival, ..] ? new BrokenImport(LibraryErrors.InTwoLibraries(name, file.Entry.Assembly, rival.Entry.Assembly))
            : isInProject(name) ? new BrokenImport(LibraryErrors.Hidden(name, file.Entry.Assembly))
            : file.Entry.Format != StoredModule.Format ? new BrokenImport(LibraryErrors.UnknownFormat(name, file.Entry.Assembly, file.Entry.Format, StoredModule.Format))
            : file.Stored is { } stored ? Link(file, stored)
            : linked[name];
    }

    private IImport Link(LibraryFile file, StoredModule stored)
    {
        var (module, assembly) = (file.Entry.Module, file.Entry.Assembly);
        var imports = new Dictionary<string, IImport>();
        foreach (var needed in stored.Imports)
        {
            // The library's code may hold copies of what it imported, so with another version it would not do what the checker reads.
            var import = Find(needed.Key) switch
            {
                null => new BrokenImport(LibraryErrors.Missing(module, assembly, needed.Key)),
                LibraryModule found when found.Fingerprint != needed.Value => new BrokenImport(LibraryErrors.Stale(module, assembly, needed.Key)),
                var found => found,
            };
            if (import is BrokenImport)
            {
                return import;
            }

            imports[needed.Key] = import;
        }

        return file.Link(stored, imports, stages);
    }
}
