using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>The modules of <c>Std</c>. Each is parsed and checked once per process, when it is first asked for.</summary>
internal static class StandardLibrary
{
    public const string Prefix = "Std.";

    private static readonly Dictionary<string, Lazy<CheckedModule>> Modules = typeof(StandardLibrary).Assembly.GetManifestResourceNames()
        .Select(file => (File: file, Name: Path.GetFileNameWithoutExtension(file)))
        .Where(entry => Builtins.IsStandard(entry.Name))
        .ToDictionary(entry => entry.Name, entry => new Lazy<CheckedModule>(() => Load(entry.File, entry.Name)));

    public static IEnumerable<string> Names => Modules.Keys.OrderBy(name => name, StringComparer.Ordinal);

    public static CheckedModule? Find(string name) => Modules.TryGetValue(name, out var module) ? module.Value : null;

    /// <summary>Parses a file of <c>Library</c>.</summary>
    public static ModuleSyntax Parse(string file)
    {
        using var reader = new StreamReader(typeof(StandardLibrary).Assembly.GetManifestResourceStream(file) ?? throw new InvalidOperationException($"{file} is not embedded"));
        return Parser.Parse(new SourceFile(file, reader.ReadToEnd()), Limits.Default);
    }

    private static CheckedModule Load(string file, string name)
    {
        var syntax = Parse(file);
        List<CheckedModule> imports = [.. syntax.Imports.Select(import => Modules[import.Module.Text].Value)];
        return ModuleChecker.Check(syntax, name, imports, Limits.Default, CancellationToken.None);
    }
}
