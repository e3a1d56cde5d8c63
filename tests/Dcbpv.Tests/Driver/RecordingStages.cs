using System.Collections.Concurrent;
using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Driver;
using Dcbpv.Generator.Elaboration;
using Dcbpv.Generator.Emit;
using Dcbpv.Generator.Syntax;
using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.Driver;

/// <summary>Stages that only note what the driver asks of them.</summary>
internal sealed class RecordingStages
{
    /// <summary>Each check, as <c>Module(Import, ...)</c>, with <c>!</c> for a broken import.</summary>
    public ConcurrentQueue<string> Checked { get; } = [];

    /// <summary>Each module that is written, after <c>only</c> if nothing imports it.</summary>
    public ConcurrentQueue<string> Emitted { get; } = [];

    public Action<string, Limits, CancellationToken> WhileChecking { get; init; } = (_, _, _) => { };

    public Action<string> WhileEmitting { get; init; } = _ => { };

    public TestProject Project(params (string Name, string? Text)[] files) => new(new(Check, Emit), [.. files.Select(file => new ProjectFile(file.Name, file.Text))]);

    private CheckedModule Check(ModuleSyntax syntax, string name, IReadOnlyList<CheckedModule?> imports, Limits limits, CancellationToken token)
    {
        WhileChecking(name, limits, token);
        Checked.Enqueue($"{name}({string.Join(", ", imports.Select(import => import?.Name ?? "!"))})");
        return new(name, syntax.Source, null, [], syntax.Problems);
    }

    private EmittedModule Emit(CheckedModule module, bool isImported, CancellationToken token)
    {
        WhileEmitting(module.Name);
        Emitted.Enqueue(isImported ? module.Name : $"only {module.Name}");
        return new($"// {module.Name}", []);
    }
}
