using Dcbpv.Generator.Roslyn;
using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.EndToEnd;

public class LanguageVersionTests
{
    /// <summary>Also shows that modules which know nothing of each other can share a project.</summary>
    [Fact]
    public void AllRunningCasesCompileTogetherAsTheOldestCSharpThatIsAccepted()
    {
        var folders = CaseTests.Paths.Select(CaseTests.Load).Where(found => found.Subject.Expected is not null).GroupBy(found => found.Neighbours, found => found.Subject);

        Assert.All(folders, folder =>
        {
            // An extern may name C# of the case's own, which is written in today's C#.
            var files = folder.Where(subject => subject.Sidecar is null || !subject.Text.Contains("extern", StringComparison.Ordinal))
                .SelectMany(subject => subject.WithImports(folder.Key)).Distinct().Select(file => new ProjectFile(file.Name, file.Text));
            (Cbpv.Project(files) with { Language = ProjectSettings.OldestLanguage }).Build().Load();
        });
    }
}
