using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.Trust;

/// <summary>
/// Each file under <c>Verdicts</c> holds many small programs on one theme.
/// A program starts with <c>// accepted</c>, or with <c>// refused</c> and the code of its first error.
/// </summary>
public class VerdictTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "Dcbpv.Tests", "Trust", "Verdicts");

    public static TheoryData<string> Themes => [.. Repository.Find(Folder, "*.txt")];

    [Theory]
    [MemberData(nameof(Themes))]
    public void EachProgramGetsItsVerdict(string theme)
    {
        var programs = File.ReadAllText(Path.Combine(Folder, theme)).ReplaceLineEndings("\n").Split("\n\n")[1..];

        Assert.NotEmpty(programs);
        Assert.All(programs, program =>
        {
            var errors = Cbpv.Project(program).Build().Errors;

            Assert.Equal(program.Split('\n')[0], errors.Count == 0 ? "// accepted" : $"// refused {errors[0].Id}");
            Assert.DoesNotContain(errors, error => error.Id.StartsWith("CBPV9", StringComparison.Ordinal));
        });
    }
}
