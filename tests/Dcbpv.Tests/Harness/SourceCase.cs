using System.Text.RegularExpressions;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Tests.Harness;

/// <summary>
/// A .cbpv file that says in comments what must become of it.
/// <list type="bullet">
/// <item><c>// expect: TEXT</c>: it builds, and <c>run</c> returns TEXT. With a C# sidecar, its <c>{Module}Check.Run()</c> does.</item>
/// <item><c>// error CODE</c> at the end of lines: just those lines have errors, whose codes start with CODE. <c>A|B</c> allows either.</item>
/// <item>Neither: it builds, and its neighbours may import it.</item>
/// <item><c>// oracle: no</c>, with a reason: its run is too long for the CK machine.</item>
/// </list>
/// </summary>
internal sealed partial class SourceCase(string name, string text, string? sidecar = null)
{
    private readonly Lazy<ModuleSyntax> syntax = new(() => Parser.Parse(new SourceFile(name, text), Limits.Default));

    public string Name => name;

    public string Text => text;

    public string? Sidecar => sidecar;

    public string Module => syntax.Value.Name?.Text ?? Path.GetFileNameWithoutExtension(name);

    public string? Expected => ExpectLine().Match(text) is { Success: true } found ? found.Groups[1].Value : null;

    public bool SkipsOracle => OracleLine().IsMatch(text);

    /// <summary>The allowed beginnings of codes, by zero-based line.</summary>
    public IReadOnlyDictionary<int, string[]> Marks { get; } = text.Split('\n')
        .Select((line, index) => (Index: index, Mark: ErrorMark().Match(line)))
        .Where(line => line.Mark.Success)
        .ToDictionary(line => line.Index, line => line.Mark.Groups[1].Value.Split('|'));

    /// <summary>This case, then the neighbours that it imports, directly or not.</summary>
    public IReadOnlyList<SourceCase> WithImports(IReadOnlyList<SourceCase> neighbours)
    {
        List<SourceCase> found = [this];
        for (var i = 0; i < found.Count; i++)
        {
            var imports = found[i].syntax.Value.Imports.Select(import => import.Module.Text).ToHashSet();
            found.AddRange([.. neighbours.Where(other => imports.Count > 0 && imports.Contains(other.Module) && !found.Contains(other))]);
        }

        return found;
    }

    [GeneratedRegex(@"^// expect: ([^\r\n]*)", RegexOptions.Multiline)]
    private static partial Regex ExpectLine();

    [GeneratedRegex(@"^// oracle: no\b", RegexOptions.Multiline)]
    private static partial Regex OracleLine();

    [GeneratedRegex(@"// error (\S+)\s*$")]
    private static partial Regex ErrorMark();
}
