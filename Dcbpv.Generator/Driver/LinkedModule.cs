using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Elaboration;
using Dcbpv.Generator.Emit;
using Dcbpv.Generator.Emit.Facade;

namespace Dcbpv.Generator.Driver;

/// <summary>What a module adds to the build. There are no files for one whose name is taken, or if the compiler failed.</summary>
internal sealed record CompiledModule(string Name, SourceFile Source, IReadOnlyList<(string Name, string Code)> Files, IReadOnlyList<Problem> Problems, ModuleFacade? Facade);

/// <summary>Who may import a module, which decides how much of its code is written and how visible that is.</summary>
internal enum Audience
{
    Nobody,
    Project,
    OtherProjects,
}

/// <summary>A module of the project whose name and imports are resolved. It is checked once and emitted once, when that is first asked for.</summary>
/// <param name="file">Its source.</param>
/// <param name="name">Its full name.</param>
/// <param name="outputName">The start of the names of its C# files, unique in the project whatever the case; null if it must not be emitted.</param>
/// <param name="imports">What each of its imports stands for.</param>
/// <param name="problems">What is wrong with its name and its imports.</param>
/// <param name="stages">How to check and emit it.</param>
internal sealed class LinkedModule(ParsedFile file, string name, string? outputName, IReadOnlyList<IImport> imports, IReadOnlyList<Problem> problems, Stages stages) : IImport
{
    private readonly object gate = new();
    private Outcome? outcome;
    private (Audience Audience, CompiledModule Module)? compiled;
    private string? fingerprint;

    public string Name { get; } = name;

    public int Length => file.Syntax.Source.Text.Length;

    public string Fingerprint => fingerprint ??= StoredModule.FingerprintOf(file.Syntax.Source.Text, Imports);

    private string? OutputName { get; } = outputName;

    private IReadOnlyList<IImport> Imports { get; } = imports;

    private IReadOnlyList<Problem> Problems { get; } = problems;

    /// <summary>Carries a problem that kept the project from being linked.</summary>
    public static LinkedModule Failed(ParsedFile file, Problem problem, Stages stages) => new(file, Builtins.PreludeName, null, [], [problem], stages);

    public bool IsLinkedLike(LinkedModule other) =>
        Name == other.Name && OutputName == other.OutputName && Imports.SequenceEqual(other.Imports) && Problems.SequenceEqual(other.Problems);

    public bool IsCompiledFor(Audience audience)
    {
        lock (gate)
        {
            return compiled?.Audience == audience;
        }
    }

    public CheckedModule Check(CancellationToken token) => CheckOnce(token).Module;

    public Imported Open(CancellationToken token) => new(CheckOnce(token) is { IsUsable: true } usable ? usable.Module : null);

    public CompiledModule Emit(Audience audience, CancellationToken token)
    {
        var (module, isUsable, obstacles) = CheckOnce(token);
        lock (gate)
        {
            if (compiled?.Audience != audience)
            {
                var own = isUsable && OutputName is not null ? Guard.Run(() => Compile(OutputName), problem => Without([problem]), file.Limits, token) : Without([]);
                compiled = (audience, own with { Problems = [.. Problems.Concat(obstacles).Concat(module.Problems).Concat(own.Problems).OrderBy(problem => problem.Span.Start)] });
            }

            return compiled.Value.Module;
        }

        CompiledModule Without(IReadOnlyList<Problem> found) => new(Name, module.Source, [], found, null);

        CompiledModule Compile(string stem)
        {
            var emitted = stages.Emit(module, audience != Audience.Nobody, token);
            if (audience != Audience.OtherProjects)
            {
                return new(Name, module.Source, [($"{stem}.g.cs", emitted.Code)], emitted.Problems, emitted.Facade);
            }

            var (published, stored) = (Publication.Open(emitted), Publication.Store(StoredModule.Format, Name, Store(emitted.Facade).Write()));
            return new(Name, module.Source, [($"{stem}.g.cs", published.Code), ($"{stem}-stored.g.cs", stored)], published.Problems, published.Facade);
        }
    }

    private StoredModule Store(ModuleFacade? facade) => new(
        file.Syntax.Source.Text,
        file.Limits,
        Fingerprint,
        file.Syntax.Imports.Zip(Imports, (written, import) => (Name: written.Module.Text, Import: import)).Where(each => each.Import is not StandardImport)
            .GroupBy(each => each.Name).ToDictionary(named => named.Key, named => named.First().Import.Fingerprint),
        [.. facade?.Types.Select(type => $"{type.Module}.{type.Name}") ?? []]);

    private Outcome CheckOnce(CancellationToken token)
    {
        lock (gate)
        {
            var isReserved = Name == Builtins.PreludeName || Builtins.IsStandard(Name);
            return outcome ??= isReserved || file.Input.Text is null ? Unchecked([]) : Guard.Run(Run, problem => Unchecked([problem]), file.Limits, token);
        }

        Outcome Run()
        {
            var imported = Imports.Select(import => import.Open(token)).ToList();
            var module = stages.Check(file.Syntax, Name, [.. imported.Select(import => import.Module)], file.Limits, token);
            var obstacles = imported.Zip(file.Syntax.Imports, (import, written) => import.Obstacle is { } obstacle ? obstacle with { Span = written.Module.Span } : null);
            return new(module, true, [.. obstacles.OfType<Problem>()]);
        }

        Outcome Unchecked(IEnumerable<Problem> more) => new(new(Name, file.Syntax.Source, null, [], [.. file.Syntax.Problems, .. more]), false, []);
    }

    private sealed record Outcome(CheckedModule Module, bool IsUsable, IReadOnlyList<Problem> Obstacles);
}
