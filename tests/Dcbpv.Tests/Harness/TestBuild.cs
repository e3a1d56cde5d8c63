using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;
using Dcbpv.Generator.Core;
using Dcbpv.Generator.Driver;
using Dcbpv.Generator.Elaboration;
using Dcbpv.Generator.Roslyn;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Emit;

namespace Dcbpv.Tests.Harness;

/// <summary>A project after the generator has run on it.</summary>
internal sealed class TestBuild(GeneratorDriver driver, Compilation compilation, IReadOnlyList<TestLibrary> libraries)
{
    private readonly GeneratorRunResult result = driver.GetRunResult().Results.Single() is { Exception: null } ran
        ? ran
        : throw new InvalidOperationException("The generator threw.", driver.GetRunResult().Results.Single().Exception);

    public GeneratorDriver Driver => driver;

    /// <summary>What the generator reported.</summary>
    public IReadOnlyList<Diagnostic> Errors => result.Diagnostics;

    public IEnumerable<Diagnostic> CSharpErrors => compilation.GetDiagnostics().Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);

    public IReadOnlyList<GeneratedSourceResult> Generated => result.GeneratedSources;

    public IEnumerable<CheckedModule> Modules => result.TrackedSteps.GetValueOrDefault(Steps.Check, [])
        .SelectMany(step => step.Outputs)
        .Select(output => (((LinkedModule, Audience, CheckedModule Checked))output.Value).Checked);

    /// <summary>A diagnostic as <c>File.cbpv(line,column): CODE message</c>.</summary>
    public static string Describe(Diagnostic diagnostic)
    {
        var place = diagnostic.Location.GetLineSpan();
        var prefix = place.IsValid ? $"{place.Path.Replace(ProjectFile.Directory, "")}({place.StartLinePosition.Line + 1},{place.StartLinePosition.Character + 1}): " : "";
        return $"{prefix}{diagnostic.Id} {diagnostic.GetMessage(CultureInfo.InvariantCulture)}";
    }

    /// <summary>Fails if the C# compiler has an error or a warning, whatever the generator reported.</summary>
    public void AssertCleanCSharp() => AssertNone(compilation.GetDiagnostics());

    /// <summary>Compiles and loads the project, which must have no error and no warning.</summary>
    public Assembly Load(bool forDebugging = false)
    {
        var context = new AssemblyLoadContext(null);
        context.Resolving += (_, wanted) => libraries.FirstOrDefault(library => library.Name == wanted.Name) is { } found ? context.LoadFromStream(new MemoryStream(found.Image)) : null;
        using var symbols = forDebugging ? new MemoryStream() : null;
        var image = Compile(referenceImage: null, symbols);
        return context.LoadFromStream(new MemoryStream(image), symbols is null ? null : new MemoryStream(symbols.ToArray()));
    }

    /// <summary>Compiles the project for others, which see only its reference assembly.</summary>
    public TestLibrary ToLibrary()
    {
        using var reference = new MemoryStream();
        var image = Compile(reference);
        return new(compilation.Assembly.Name, image, MetadataReference.CreateFromImage(reference.ToArray()));
    }

    /// <summary>The project as an IDE offers it to others: not compiled, and perhaps with errors.</summary>
    public TestLibrary ToOpenProject() => new(compilation.Assembly.Name, [], compilation.ToMetadataReference());

    private byte[] Compile(Stream? referenceImage, Stream? symbols = null)
    {
        AssertNone(Errors);
        using var image = new MemoryStream();
        var options = new EmitOptions(includePrivateMembers: referenceImage is null, debugInformationFormat: DebugInformationFormat.PortablePdb);
        var configured = symbols is null ? compilation : compilation.WithOptions(compilation.Options.WithOptimizationLevel(OptimizationLevel.Debug));
        AssertNone(configured.Emit(image, symbols, xmlDocumentationStream: Stream.Null, options: options, metadataPEStream: referenceImage).Diagnostics);
        return image.ToArray();
    }

    private static void AssertNone(IEnumerable<Diagnostic> diagnostics)
    {
        var found = diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning).Take(10).Select(WithItsLine).ToList();
        Assert.True(found.Count == 0, string.Join("\n", found));
    }

    private static string WithItsLine(Diagnostic diagnostic) =>
        $"{Describe(diagnostic)}\n    {diagnostic.Location.SourceTree?.GetText().Lines.GetLineFromPosition(diagnostic.Location.SourceSpan.Start).ToString().Trim()}".TrimEnd();
}
