using Dcbpv.Generator.Core;
using Dcbpv.Tests.Oracle;
using Microsoft.CodeAnalysis;

namespace Dcbpv.Tests.Harness;

/// <summary>Holds a case to what its comments say. Each has a compilation of its own, so it cannot fail for another's fault.</summary>
internal static class CaseRunner
{
    private const long OracleSteps = 5_000_000;

    public static TestBuild Build(SourceCase subject, IReadOnlyList<SourceCase> neighbours, bool optimise = true)
    {
        // A running case is built once as users build it, and once plainly, with the code that nothing calls.
        var project = Cbpv.Project(subject.WithImports(neighbours).Select(file => new ProjectFile(file.Name, file.Text)), optimise, writesUnused: !optimise || subject.Expected is null);
        return (project with { CSharp = subject.Sidecar is { } sidecar ? [sidecar] : [] }).Build();
    }

    public static void Check(SourceCase subject, IReadOnlyList<SourceCase> neighbours)
    {
        var build = Build(subject, neighbours);
        var faults = subject.WithImports(neighbours).SelectMany(file => CompareMarks(file, build.Errors)).ToList();
        Assert.True(faults.Count == 0, string.Join("\n", faults));
        if (subject.Expected is not { } expected)
        {
            build.AssertCleanCSharp();
            return;
        }

        var entry = subject.Module + (subject.Sidecar is null ? "" : "Check");
        var results = new List<(string Route, string Result)> { ("optimised", Cbpv.Run(build, entry)) };
        results.Add(("not optimised", Cbpv.Run(Build(subject, neighbours, optimise: false), entry)));

        // A sidecar's result is not that of 'run', so the machine is compared with 'run' itself, where that takes nothing from C#.
        var run = build.Modules.Single(module => module.Name == subject.Module).Declarations.OfType<Definition>().SingleOrDefault(definition => definition.Name == "run");
        if (run is not null && !subject.SkipsOracle && subject.Sidecar is null)
        {
            results.Add(("CK machine", CkMachine.Run(run, OracleSteps).ToString()));
        }
        else if (run is not null && !subject.SkipsOracle && build.Load().GetType(subject.Module)?.GetMethod("Run", []) is not null)
        {
            Assert.Equal(CkMachine.Run(run, OracleSteps).ToString(), Cbpv.Run(build, subject.Module));
        }

        Assert.True(results.All(route => route.Result == expected), string.Join("\n", results.Prepend((Route: "expected", Result: expected)).Select(route => $"{route.Route,13}: {route.Result}")));
    }

    private static IEnumerable<string> CompareMarks(SourceCase file, IEnumerable<Diagnostic> errors)
    {
        var byLine = errors.Where(error => error.Location.GetLineSpan().Path == ProjectFile.Directory + file.Name).ToLookup(error => error.Location.GetLineSpan().StartLinePosition.Line);
        var unexpected =
            from line in byLine
            from error in line
            where !file.Marks.GetValueOrDefault(line.Key, []).Any(code => error.Id.StartsWith(code, StringComparison.Ordinal))
            select $"unexpected {TestBuild.Describe(error)}";
        return unexpected.Concat(file.Marks.Keys.Where(line => !byLine.Contains(line)).Select(line => $"no error at {file.Name}({line + 1})"));
    }
}
