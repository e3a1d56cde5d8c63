using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Elaboration;
using Dcbpv.Generator.Threading;

namespace Dcbpv.Generator.Driver;

/// <summary>The host runs the pipeline one step at a time. This does work on spare cores that those steps then find done, and changes no result.</summary>
internal static class HeadStart
{
    private const int CharactersPerThread = 4_000;

    private static int hasStartedPrelude;

    /// <summary>In a new process, checks the prelude while the files are parsed. Most of that time is the JIT's, compiling the checker.</summary>
    public static void OnPrelude()
    {
        if (Interlocked.Exchange(ref hasStartedPrelude, 1) == 0)
        {
            _ = Workers.TryStart(() => Guard.Catch<CheckedModule?>(() => Prelude.Module, _ => null, Limits.Default, CancellationToken.None), CancellationToken.None);
        }
    }

    /// <summary>Checks and emits the modules that an edit has left to do. Each must come after those that it imports.</summary>
    public static IReadOnlyList<(LinkedModule Module, Audience Audience)> OnModules(IReadOnlyList<(LinkedModule Module, Audience Audience)> modules, CancellationToken token)
    {
        var due = modules.Where(each => !each.Module.IsCompiledFor(each.Audience)).ToList();
        var threads = (int)Math.Min(due.Count, due.Sum(each => (long)each.Module.Length) / CharactersPerThread);
        if (threads > 1)
        {
            Guard.Catch(() => Workers.Map(due, threads, each => each.Module.Emit(each.Audience, token), token), _ => [], Limits.Default, token);
        }

        return modules;
    }
}
