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
            var files = folder.SelectMany(subject => subject.WithImports(folder.Key)).Distinct().Select(file => new ProjectFile(file.Name, file.Text));
            (Cbpv.Project(files) with { Language = ProjectSettings.OldestLanguage }).Build().Load();
        });
    }
}
