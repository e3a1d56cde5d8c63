using System.Globalization;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Driver;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Dcbpv.Generator.Roslyn;

/// <summary>Reads what the package's build files make visible to the compiler.</summary>
internal static class ProjectSettings
{
    public const LanguageVersion OldestLanguage = LanguageVersion.CSharp9;

    private const string Nesting = "DcbpvMaxNesting";
    private const string EvaluationSteps = "DcbpvMaxEvaluationSteps";
    private const string NumberBits = "DcbpvMaxNumberBits";

    public static InputFile ReadFile(AdditionalText file, AnalyzerConfigOptionsProvider options, PathMap paths, CancellationToken token) =>
        new(file.Path, file.GetText(token)?.ToString(), options.GetOptions(file).TryGetValue("build_metadata.AdditionalFiles.Link", out var link) ? link : null, paths.Apply(file.Path));

    public static PathMap ReadPathMap(CompilationOptions options) => new(options.SourceReferenceResolver is SourceFileResolver resolver ? resolver.PathMap : Array.Empty<KeyValuePair<string, string>>());

    /// <summary>Set only by the project that builds <c>Dcbpv.Std.dll</c>.</summary>
    public static bool CompilesStd(AnalyzerConfigOptions options) => IsTrue(options, "_DcbpvCompilesStd");

    public static ProjectLayout ReadLayout(AnalyzerConfigOptions options) => new(Property(options, "ProjectDir"), Property(options, "RootNamespace"), IsTrue(options, "DcbpvImportable"));

    public static Limits ReadLimits(AnalyzerConfigOptions options) => new(
        ParseLimit(Property(options, Nesting)) ?? Limits.Default.Nesting,
        ParseLimit(Property(options, EvaluationSteps)) ?? Limits.Default.EvaluationSteps,
        ParseLimit(Property(options, NumberBits)) ?? Limits.Default.NumberBits);

    public static IEnumerable<Problem> CheckLimits(AnalyzerConfigOptions options) =>
        from name in new[] { Nesting, EvaluationSteps, NumberBits }
        let value = Property(options, name)
        where value.Length > 0 && ParseLimit(value) is null
        select ProjectErrors.BadLimit(name, value);

    public static Problem? CheckLanguage(LanguageVersion version) =>
        version < OldestLanguage ? ProjectErrors.OldLanguage(version.ToDisplayString(), OldestLanguage.ToDisplayString()) : null;

    private static bool IsTrue(AnalyzerConfigOptions options, string name) => Property(options, name).Equals("true", StringComparison.OrdinalIgnoreCase);

    private static string Property(AnalyzerConfigOptions options, string name) => options.TryGetValue("build_property." + name, out var value) ? value.Trim() : "";

    private static int? ParseLimit(string value) =>
        int.TryParse(value.Replace("_", ""), NumberStyles.None, CultureInfo.InvariantCulture, out var limit) && limit > 0 ? limit : null;
}
