using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Dcbpv.Tests.Trust;

/// <summary>What the docs say of the trusted code, held against its source.</summary>
public partial class TrustedCodeTests
{
    private static readonly string Generator = Path.Combine(Repository.Root, "Dcbpv.Generator");

    /// <summary>Positions in a file, and the limits on a check.</summary>
    private static readonly string[] Basics = ["Diagnostics/Span.cs", "Diagnostics/SourceFile.cs", "Diagnostics/Limits.cs"];

    private static IEnumerable<string> Sources => Repository.Find(Generator, "*.cs").Where(path => path.Split('/')[0] is not ("bin" or "obj"));

    [Fact]
    public void CoreCompilesWithoutTheProverOrTheElaborator() => Assert.Empty(Errors(Sources.Where(IsCore).Concat(Basics)));

    [Fact]
    public void TheProverDoesNotCompileWithoutCore() =>
        Assert.NotEmpty(Errors(Sources.Where(path => path.StartsWith("Automation/", StringComparison.Ordinal)).Concat(Basics)));

    [Fact]
    public void OnlyCoreAdmitsADeclarationOrSolvesAnAssumption() =>
        Assert.DoesNotContain(Sources, path => !IsCore(path) && WriteToTrustedState().IsMatch(Read(path)));

    [Fact]
    public void TheDocsGiveItsSize()
    {
        var lines = Sources.Where(IsCore).SelectMany(path => Read(path).Split('\n')).Count(line => line.Trim() is not ("" or ['/', '/', ..]));
        var stated = StatedSize().Match(File.ReadAllText(Path.Combine(Repository.Root, "docs", "trust.md"))).Groups[1].Value;

        Assert.InRange(int.Parse(stated, NumberStyles.AllowThousands, CultureInfo.InvariantCulture), lines - 100, lines + 100);
    }

    private static bool IsCore(string path) => path.StartsWith("Core/", StringComparison.Ordinal);

    private static string Read(string path) => File.ReadAllText(Path.Combine(Generator, path));

    private static IEnumerable<string> Errors(IEnumerable<string> paths)
    {
        const string Usings = "global using System; global using System.Collections.Generic; global using System.Linq; global using System.Threading;";
        var options = new CSharpParseOptions(LanguageVersion.Preview);
        var framework = Directory.GetFiles(Path.GetDirectoryName(typeof(string).Assembly.Location) ?? "", "System.*.dll")
            .Where(path => !path.Contains("Native", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
        var trees = paths.Select(path => CSharpSyntaxTree.ParseText(Read(path), options, path)).Append(CSharpSyntaxTree.ParseText(Usings, options));
        return CSharpCompilation.Create("Alone", trees, framework, new(OutputKind.DynamicallyLinkedLibrary)).GetDiagnostics()
            .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error && diagnostic.Id is "CS0103" or "CS0234" or "CS0246" or "CS1061")
            .Select(diagnostic => $"{diagnostic}");
    }

    [GeneratedRegex(@"\.Conclude\(|\bIsAdmitted\s*[|&]?=[^=>]|\.(Refinement|Solved|SolvedIn|Reduct|Contract)\s*=[^=>]")]
    private static partial Regex WriteToTrustedState();

    [GeneratedRegex(@"`Core`[^\n]*?([\d,]{5,}) lines")]
    private static partial Regex StatedSize();
}
