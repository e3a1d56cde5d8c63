using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Elaboration;

/// <summary>The module that every other one sees, checked once per process.</summary>
internal static class Prelude
{
    private static readonly Lazy<CheckedModule> Checked = new(Load);

    public static CheckedModule Module => Checked.Value;

    private static CheckedModule Load()
    {
        var syntax = StandardLibrary.Parse(Builtins.PreludeName + ".cbpv");
        return ModuleChecker.CheckWithPrelude(syntax, Builtins.PreludeName, [], null, Limits.Default, CancellationToken.None);
    }
}
