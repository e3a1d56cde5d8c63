namespace Dcbpv.Generator.Diagnostics;

/// <summary>CBPV21xx: the names of modules, and imports.</summary>
internal static class ModuleErrors
{
    public static readonly ProblemKind Unknown = new(2101, "Unknown module");
    public static readonly ProblemKind Duplicate = new(2102, "Two modules with one name");
    public static readonly ProblemKind Cycle = new(2103, "Import cycle");
    public static readonly ProblemKind Prelude = new(2104, "The name 'Prelude' is taken");
    public static readonly ProblemKind Standard = new(2105, "The name 'Std' is taken");

    public static Problem UnknownModule(Span span, string name, string? similar) => Unknown.At(span, similar is null
        ? $"There is no module '{name}' in this project or its references; check the name against the 'module' line of the file that you mean"
        : $"There is no module '{name}' in this project or its references; did you mean '{similar}'?");

    public static Problem DuplicateModule(Span span, string name, string otherFile) =>
        Duplicate.At(span, $"The module '{name}' is already defined by {otherFile}; give one of the two another name in its 'module' line");

    /// <summary>The modules each import the next, and the last, which holds the span, imports the first.</summary>
    public static Problem ImportCycle(Span span, IReadOnlyList<string> modules)
    {
        var last = modules[modules.Count - 1];
        var shown = modules.Count > 8 ? [.. modules.Take(6), "...", last] : modules;
        return Cycle.At(span, modules.Count == 1
            ? $"The module '{last}' imports itself; remove this import"
            : $"This import closes a cycle ({last} -> {string.Join(" -> ", shown)}); move what these modules share into a module of its own");
    }

    public static Problem NamedPrelude(Span span) => Prelude.At(span, "'Prelude' is the name of the built-in module; give this module another name in its 'module' line");

    public static Problem NamedStandard(Span span, string name) =>
        Standard.At(span, $"The name '{name}' is kept for the standard library; give this module a name that does not start with 'Std' in its 'module' line");

    public static Problem UnknownStandardModule(Span span, string name, IEnumerable<string> known) =>
        Unknown.At(span, $"The standard library has no module '{name}'; it has {string.Join(", ", known)}");

    public static Problem ImportsPrelude(Span span) => Prelude.At(span, "The prelude is always in scope; remove this import");
}
