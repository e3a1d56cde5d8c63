using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Driver;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Dcbpv.Generator.Roslyn;

/// <summary>Turns problems into the compiler's diagnostics.</summary>
internal static class Reports
{
    public static Diagnostic Of(Finding finding) => ToDiagnostic(finding.Problem, finding.Source is { } source ? Locate(source, finding.Problem.Span) : Location.None);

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
