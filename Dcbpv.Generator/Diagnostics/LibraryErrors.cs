namespace Dcbpv.Generator.Diagnostics;

/// <summary>CBPV22xx: the modules of referenced libraries. A problem without a span is given that of the import that led to it.</summary>
internal static class LibraryErrors
{
    public static readonly ProblemKind Import = new(2201, "A library's module cannot be imported");
    public static readonly ProblemKind Type = new(2202, "A library's type is not exported");

    public static Problem UnknownFormat(string module, string library, int format, int known) => Import.At(
        default,
        $"The library {library} stores the module '{module}' in format {format}, and this version of Dcbpv reads up to format {known}; update the Dcbpv package of this project");

    public static Problem Damaged(string module, string library) =>
        Import.At(default, $"What the library {library} stores of the module '{module}' is damaged; build that library again");

    public static Problem InTwoLibraries(string module, string library, string other) =>
        Import.At(default, $"This import needs the module '{module}', which both {library} and {other} define; rename one of the two, or drop a reference");

    public static Problem Hidden(string module, string library) =>
        Import.At(default, $"This import needs the module '{module}' of the library {library}, but this project has a module of that name too; rename this project's");

    public static Problem Missing(string module, string library, string needed) =>
        Import.At(default, $"The module '{module}' of the library {library} imports '{needed}', which no reference of this project offers; reference the library that defines it");

    public static Problem Stale(string module, string library, string needed) => Import.At(
        default,
        $"The module '{module}' of the library {library} was built against another version of '{needed}', so its proofs may not hold; build {library} again, or reference the version that it used");

    public static Problem Unchecked(string module, string library, Problem first) =>
        Import.At(default, $"The module '{module}' of the library {library} must be corrected there, as it has the error {first.Kind.Code}: {first.Message}");

    public static Problem NotExported(Span span, string type, string module) =>
        Type.At(span, $"This export mentions '{type}', which has no C# type because the library that defines '{module}' does not export it; put 'export' before it there, or keep it out of exports here");
}
