using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Elaboration;
using Dcbpv.Generator.Emit.Facade;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Driver;

/// <summary>A library's module with its imports resolved. It is parsed and checked once, when that is first asked for; its code is the library's.</summary>
internal sealed class LibraryModule(LibraryEntry entry, StoredModule stored, IReadOnlyDictionary<string, IImport> imports, Stages stages) : IImport
{
    private readonly object gate = new();
    private Imported? opened;

    /// <summary>Those outside <c>Std</c>.</summary>
    public IReadOnlyDictionary<string, IImport> Imports => imports;

    public string Fingerprint => stored.Fingerprint;

    public Imported Open(CancellationToken token)
    {
        lock (gate)
        {
            return opened ??= Guard.Run(() => Check(token), Refuse, stored.Limits, token);
        }
    }

    private Imported Check(CancellationToken token)
    {
        var syntax = Parser.Parse(new SourceFile(entry.Module + InputFile.Extension, stored.Source), stored.Limits, token);
        var imported = syntax.Imports.Select(import => Resolve(import.Module.Text).Open(token)).ToList();
        if (imported.Find(import => import.Module is null) is { } broken)
        {
            return broken.Obstacle is null ? new(null, LibraryErrors.Damaged(entry.Module, entry.Assembly)) : broken;
        }

        List<CheckedModule> modules = [.. imported.Select(import => import.Module).OfType<CheckedModule>()];
        var module = stages.Check(syntax, entry.Module, modules, stored.Limits, token);
        module.LacksAsync = entry.LacksAsync;
        HomeTypes.Exclude(module);
        return module.Problems is [var first, ..] ? Refuse(first) : new(module);
    }

    private IImport Resolve(string name) => imports.TryGetValue(name, out var import) ? import : new StandardImport(name);

    private Imported Refuse(Problem problem) => new(null, LibraryErrors.Unchecked(entry.Module, entry.Assembly, problem));
}
