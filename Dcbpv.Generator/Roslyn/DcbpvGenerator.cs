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
        : this(Stages.Standard(new EmitOptions()))
    {
    }

    internal DcbpvGenerator(Stages stages) => this.stages = stages;

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var options = context.AnalyzerConfigOptionsProvider;
        var limits = options.Select(static (provider, _) => ProjectSettings.ReadLimits(provider.GlobalOptions));
        var layout = options.Select(static (provider, _) => ProjectSettings.ReadLayout(provider.GlobalOptions));
        var language = context.ParseOptionsProvider.Select(static (parse, _) => ProjectSettings.CheckLanguage(((CSharpParseOptions)parse).LanguageVersion));

        var compiled = context.AdditionalTextsProvider
            .Where(static text => text.Path.EndsWith(InputFile.Extension, StringComparison.OrdinalIgnoreCase))
            .Combine(options)
            .Select(static (input, token) => ProjectSettings.ReadFile(input.Left, input.Right, token))
            .WithTrackingName(Steps.Read)
            .Combine(limits)
            .Select(static (input, token) => ParsedFile.Parse(input.Left, input.Right, token))
            .WithTrackingName(Steps.Parse)
            .Collect()
            .Combine(layout)
            .SelectMany((input, _) => Linker.Link(input.Left, input.Right, stages))
            .WithTrackingName(Steps.Link)
            .Select(static (module, token) => (Linked: module, Checked: module.Check(token)))
            .WithTrackingName(Steps.Check)
            .Select(static (module, token) => module.Linked.Emit(token))
            .WithTrackingName(Steps.Emit)
            .Collect()
            .Select(static (modules, _) => new CompiledProject(modules))
            .WithTrackingName(Steps.Assemble);

        context.RegisterSourceOutput(compiled.Combine(language).Combine(options), static (output, input) => Write(output, input.Left.Left, input.Left.Right, input.Right));
    }

    private static void Write(SourceProductionContext output, CompiledProject project, Problem? oldLanguage, AnalyzerConfigOptionsProvider options)
    {
        foreach (var (name, code) in oldLanguage is null ? project.Files : [])
        {
            output.AddSource(name, code);
        }

        var inSettings = project.IsEmpty ? [] : ProjectSettings.CheckLimits(options.GlobalOptions).Append(oldLanguage).OfType<Problem>();
        foreach (var diagnostic in inSettings.Select(Reports.InProject).Concat(project.Problems.Select(found => Reports.InFile(found.Source, found.Problem))))
        {
            output.ReportDiagnostic(diagnostic);
        }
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
