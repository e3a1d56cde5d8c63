using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>The module that every other one sees, checked once per process.</summary>
internal static class Prelude
{
    private static readonly Lazy<CheckedModule> Checked = new(Load);

    public static CheckedModule Module => Checked.Value;

    private static CheckedModule Load()
    {
        const string file = Builtins.PreludeName + ".cbpv";
        using var reader = new StreamReader(typeof(Prelude).Assembly.GetManifestResourceStream(file) ?? throw new InvalidOperationException($"{file} is not embedded"));
        var syntax = Parser.Parse(new SourceFile(file, reader.ReadToEnd()), Limits.Default);
        return ModuleChecker.CheckWithPrelude(syntax, Builtins.PreludeName, [], null, Limits.Default, CancellationToken.None);
    }
}
