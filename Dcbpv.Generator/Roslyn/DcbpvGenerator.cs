using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Driver;
using Dcbpv.Generator.Emit;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Dcbpv.Generator.Roslyn;

/// <summary>Checks a project's .cbpv files and compiles them to C#. No step depends on the project's C# code.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class DcbpvGenerator : IIncrementalGenerator
{
    private readonly Stages stages;

    public DcbpvGenerator()
        : this(Stages.Standard(new EmitOptions(MayBeImported: false)))
    {
    }

    internal DcbpvGenerator(Stages stages) => this.stages = stages;

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var options = context.AnalyzerConfigOptionsProvider;
        var limits = options.Select(static (provider, _) => ProjectSettings.ReadLimits(provider.GlobalOptions));
        var layout = options.Select(static (provider, _) => ProjectSettings.ReadLayout(provider.GlobalOptions));
        var language = context.ParseOptionsProvider.Select(static (parse, _) => ProjectSettings.CheckLanguage(((CSharpParseOptions)parse).LanguageVersion));

        // These two look at the compilation after every edit, but give equal values, so nothing after them runs again.
        var paths = context.CompilationProvider.Select(static (compilation, _) => ProjectSettings.ReadPathMap(compilation.Options));
        var libraries = context.CompilationProvider
            .SelectMany(static (compilation, _) => ReferencedLibraries.Read(compilation))
            .Combine(limits)
            .Select(static (input, _) => new LibraryFile(input.Left, input.Right))
            .Collect();

        var compiled = context.AdditionalTextsProvider
            .Where(static text => text.Path.EndsWith(InputFile.Extension, StringComparison.OrdinalIgnoreCase))
            .Combine(options.Combine(paths))
            .Select(static (input, token) => ProjectSettings.ReadFile(input.Left, input.Right.Left, input.Right.Right, token))
            .WithTrackingName(Steps.Read)
            .Combine(limits)
            .Select(static (input, token) => ParsedFile.Parse(input.Left, input.Right, token))
            .WithTrackingName(Steps.Parse)
            .Collect()
            .Combine(libraries.Combine(layout))
            .SelectMany((input, token) => HeadStart.OnModules(Linker.Link(input.Left, input.Right.Left, input.Right.Right, stages, token), token))
            .WithTrackingName(Steps.Link)
            .Select(static (linked, token) => (linked.Module, linked.Audience, Checked: linked.Module.Check(token)))
            .WithTrackingName(Steps.Check)
            .Select(static (linked, token) => linked.Module.Emit(linked.Audience, token))
            .WithTrackingName(Steps.Emit)
            .Collect()
            .Combine(libraries)
            .Select(static (input, token) => CompiledProject.Assemble(input.Left, input.Right, token))
            .WithTrackingName(Steps.Assemble);

        // Each file is an output of its own, so that the host keeps the text and the tree of those that an edit leaves alone.
        var project = compiled.Combine(language).Combine(options).Select(static (input, _) => WithSettings(input.Left.Left, input.Left.Right, input.Right));
        context.RegisterSourceOutput(project, static (output, whole) => Write(output, whole with { Files = [] }));
        context.RegisterSourceOutput(project.SelectMany(static (whole, _) => whole.Files), static (output, file) => Write(output, new([file], [])));
        context.RegisterSourceOutput(
            options.Select(static (provider, _) => ProjectSettings.CompilesStd(provider.GlobalOptions)),
            (output, compilesStd) => Write(output, compilesStd ? StandardAssembly.Compile(stages, output.CancellationToken) : new([], [])));
    }

    private static CompiledProject WithSettings(CompiledProject project, Problem? oldLanguage, AnalyzerConfigOptionsProvider options) => project.IsEmpty ? project : new(
        oldLanguage is null ? project.Files : [],
        [.. ProjectSettings.CheckLimits(options.GlobalOptions).Append(oldLanguage).OfType<Problem>().Select(problem => new Finding(null, problem)), .. project.Findings]);

    private static void Write(SourceProductionContext output, CompiledProject project) =>
        Guard.Catch(() => Add(output, project), problem => Add(output, CompiledProject.Failed(problem)), Limits.Default, output.CancellationToken);

    private static CompiledProject Add(SourceProductionContext output, CompiledProject project)
    {
        foreach (var finding in project.Findings)
        {
            output.ReportDiagnostic(Reports.Of(finding));
        }

        foreach (var (name, code) in project.Files)
        {
            output.AddSource(name, code);
        }

        return project;
    }
}

/// <summary>The names under which Roslyn tracks the steps of the pipeline.</summary>
internal static class Steps
{
    public const string Read = nameof(Read);
    public const string Parse = nameof(Parse);
    public const string Link = nameof(Link);
    public const string Check = nameof(Check);
    public const string Emit = nameof(Emit);
    public const string Assemble = nameof(Assemble);
}
