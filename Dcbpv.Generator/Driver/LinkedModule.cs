using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Emit;
using Dcbpv.Generator.Emit.Facade;

namespace Dcbpv.Generator.Driver;

/// <summary>What a module adds to the build. There is no code for one whose name is taken, or if the compiler failed.</summary>
internal sealed record CompiledModule(SourceFile Source, string? OutputName, string Code, IReadOnlyList<Problem> Problems, ModuleFacade? Facade);

/// <summary>A module whose name and imports are resolved. It is checked once and emitted once, when that is first asked for.</summary>
/// <param name="file">Its source.</param>
/// <param name="name">Its full name.</param>
/// <param name="outputName">The name of its C# file, unique in the project whatever the case; null if it must not be emitted.</param>
/// <param name="imports">The module for each of its imports, or null for a broken one.</param>
/// <param name="problems">What is wrong with its name and its imports.</param>
/// <param name="stages">How to check and emit it.</param>
internal sealed class LinkedModule(ParsedFile file, string name, string? outputName, IReadOnlyList<LinkedModule?> imports, IReadOnlyList<Problem> problems, Stages stages)
{
    private readonly object gate = new();
    private (CheckedModule Module, bool IsUsable)? result;
    private CompiledModule? compiled;

    public string Name { get; } = name;

    private string? OutputName { get; } = outputName;

    private IReadOnlyList<LinkedModule?> Imports { get; } = imports;

    private IReadOnlyList<Problem> Problems { get; } = problems;

    public bool IsLinkedLike(LinkedModule other) =>
        Name == other.Name && OutputName == other.OutputName && Imports.SequenceEqual(other.Imports) && Problems.SequenceEqual(other.Problems);

    public CheckedModule Check(CancellationToken token) => CheckOnce(token).Module;

    public CompiledModule Emit(CancellationToken token)
    {
        var (module, isUsable) = CheckOnce(token);
        lock (gate)
        {
            if (compiled is null)
            {
                var emitted = isUsable && OutputName is not null
                    ? Guard.Run(() => stages.Emit(module, token), static problem => new EmittedModule("", [problem]), file.Limits, token)
                    : new("", []);
                var all = Problems.Concat(module.Problems).Concat(emitted.Problems).OrderBy(problem => problem.Span.Start);
                compiled = new(module.Source, emitted.Code.Length == 0 ? null : OutputName, emitted.Code, [.. all], emitted.Facade);
            }

            return compiled;
        }
    }

    private (CheckedModule Module, bool IsUsable) CheckOnce(CancellationToken token)
    {
        lock (gate)
        {
            return result ??= Name == Builtins.PreludeName || file.Input.Text is null ? Unchecked([]) : Guard.Run(Run, problem => Unchecked([problem]), file.Limits, token);
        }

        (CheckedModule, bool) Run()
        {
            List<CheckedModule?> imported = [.. Imports.Select(import => import?.CheckOnce(token) is (var module, true) ? module : null)];
            var @checked = stages.Check(file.Syntax, Name, imported, file.Limits, token);
            @checked.Imports = [.. imported.OfType<CheckedModule>()];
            return (@checked, true);
        }

        (CheckedModule, bool) Unchecked(IEnumerable<Problem> more) => (new(Name, file.Syntax.Source, null, [], [.. file.Syntax.Problems, .. more]), false);
    }
}
