using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Driver;
using Dcbpv.Generator.Emit.Facade;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Dcbpv.Generator.Roslyn;

/// <summary>Hands code and problems to the compiler.</summary>
internal static class Output
{
    public static void AddModule(SourceProductionContext output, CompiledModule module, bool withCode)
    {
        foreach (var problem in module.Problems)
        {
            output.ReportDiagnostic(ToDiagnostic(problem, Locate(module.Source, problem.Span)));
        }

        if (withCode && module.OutputName is { } name)
        {
            output.AddSource(name, module.Code);
        }
    }

    public static void AddSharedTypes(SourceProductionContext output, IReadOnlyList<CompiledModule> modules, bool withCode)
    {
        List<ModuleFacade> facades = [.. modules.Select(module => module.Facade).OfType<ModuleFacade>()];
        foreach (var (name, code) in ProjectFacade.Files(withCode ? facades : []))
        {
            output.AddSource(name, code);
        }

        foreach (var (facade, problem) in ProjectFacade.Clashes(facades))
        {
            output.ReportDiagnostic(ToDiagnostic(problem, Locate(modules.First(module => module.Facade == facade).Source, problem.Span)));
        }
    }

    public static void AddProjectProblems(SourceProductionContext output, IEnumerable<Problem> problems)
    {
        foreach (var problem in problems)
        {
            output.ReportDiagnostic(ToDiagnostic(problem, Location.None));
        }
    }

    // Not configurable: a project that could silence an error could run code that was never proved.
    private static Diagnostic ToDiagnostic(Problem problem, Location location) => Diagnostic.Create(
        new(problem.Kind.Code, problem.Kind.Title, "{0}", "Dcbpv", DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: WellKnownDiagnosticTags.NotConfigurable),
        location,
        problem.Message);

    private static Location Locate(SourceFile source, Span span)
    {
        var start = Math.Max(0, Math.Min(span.Start, source.Text.Length));
        var end = Math.Max(start, Math.Min(span.End, source.Text.Length));
        return Location.Create(source.Path, TextSpan.FromBounds(start, end), new(PositionOf(start), PositionOf(end)));

        LinePosition PositionOf(int offset)
        {
            var (line, column) = source.Locate(offset);
            return new(line, column);
        }
    }
}
