namespace Dcbpv.Generator.Diagnostics;

/// <summary>CBPV71xx: the settings of the C# project. These belong to no .cbpv file, so their spans mean nothing.</summary>
internal static class ProjectErrors
{
    public static readonly ProblemKind LanguageVersion = new(7101, "The C# language version is too old");
    public static readonly ProblemKind Setting = new(7102, "Invalid MSBuild property");

    public static Problem OldLanguage(string found, string needed) =>
        LanguageVersion.At(default, $"Dcbpv generates C# {needed}, but this project is compiled as C# {found}; set <LangVersion>{needed}</LangVersion> or later in the project file");

    public static Problem BadLimit(string property, string value) =>
        Setting.At(default, $"The MSBuild property {property} must be a whole number from 1 to {int.MaxValue}, but it is {SyntaxErrors.Quote(value)}");
}
