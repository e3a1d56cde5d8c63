using System.Globalization;
using System.Reflection;
using Dcbpv.Generator.Driver;
using Dcbpv.Generator.Emit;

namespace Dcbpv.Tests.Harness;

/// <summary>Compiles and runs source text through the real generator. Files without a <c>module</c> line are <c>Test</c>, <c>Test2</c> and so on.</summary>
internal static class Cbpv
{
    private const int SmallStack = 256 * 1024;

    public static TestProject Project(params string[] sources) => Project(sources.Select((text, i) => new ProjectFile($"Test{(i == 0 ? "" : i + 1)}.cbpv", text)));

    public static TestProject Project(IEnumerable<ProjectFile> files, bool optimise = true, bool writesUnused = true) =>
        new(Stages.Standard(new EmitOptions(optimise, MayBeImported: writesUnused)), [.. files]);

    /// <summary>The errors, each as <c>Test.cbpv(line,column): CODE message</c>. Fails if C# has any behind them.</summary>
    public static IReadOnlyList<string> Errors(params string[] sources)
    {
        var build = Project(sources).Build();
        build.AssertCleanCSharp();
        return [.. build.Errors.Select(TestBuild.Describe)];
    }

    /// <summary>The result of <c>export def run()</c>, or of <c>Run()</c> in the class <paramref name="entry"/>, which <paramref name="csharp"/> may declare.</summary>
    public static string Run(string source, string entry = "Test", string csharp = "") => Run((Project(source) with { CSharp = [csharp] }).Build(), entry);

    /// <summary>Calls the static <c>Run()</c> of a class on a small stack. Its exception passes through unchanged.</summary>
    public static string Run(TestBuild build, string entry)
    {
        var method = build.Load().GetType(entry)?.GetMethod("Run", []);
        Assert.True(method is not null, $"There is no {entry}.Run(); is 'run' exported?");
        var call = new Task<string>(() => string.Create(CultureInfo.InvariantCulture, $"{method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null)}"));
        var thread = new Thread(call.RunSynchronously, SmallStack) { IsBackground = true };
        thread.Start();
        Assert.True(thread.Join(TimeSpan.FromMinutes(3)), $"{entry}.Run() does not stop");
        return call.GetAwaiter().GetResult();
    }
}
