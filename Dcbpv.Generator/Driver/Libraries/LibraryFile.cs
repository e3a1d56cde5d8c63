using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Driver;

/// <summary>A stored module as the host finds it in a referenced assembly.</summary>
internal sealed record LibraryEntry(string Assembly, int Format, string Module, string Content, bool LacksAsync = false);

/// <summary>One version of a library's module. The host keeps it until the library or the project's limits change.</summary>
internal sealed class LibraryFile(LibraryEntry entry, Limits projectLimits)
{
    private readonly Lazy<StoredModule?> stored = new(() => entry.Format == StoredModule.Format ? StoredModule.Read(entry.Content) : null);
    private LibraryModule? latest;

    public LibraryEntry Entry => entry;

    /// <summary>Null if it is damaged or of an unknown format.</summary>
    public StoredModule? Stored => stored.Value;

    /// <summary>The module from the last time that this file was linked, if its imports are the same; else a new one.</summary>
    public LibraryModule Link(StoredModule module, IReadOnlyDictionary<string, IImport> imports, Stages stages)
    {
        var limits = new Limits(
            Math.Max(module.Limits.Nesting, projectLimits.Nesting),
            Math.Max(module.Limits.EvaluationSteps, projectLimits.EvaluationSteps),
            Math.Max(module.Limits.NumberBits, projectLimits.NumberBits));
        return latest = latest is { } old && old.Imports.SequenceEqual(imports) ? old : new(entry, module with { Limits = limits }, imports, stages);
    }
}
