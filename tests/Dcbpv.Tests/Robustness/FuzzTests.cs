using System.Text.RegularExpressions;
using CsCheck;
using Dcbpv.Tests.Harness;
using Dcbpv.Tests.Theorems;
using Microsoft.CodeAnalysis;

namespace Dcbpv.Tests.Robustness;

/// <summary>Damaged copies of the sample and the cases. Whatever becomes of one, the fault is never the compiler's.</summary>
public partial class FuzzTests
{
    private const int LongestFile = 5_000;

    private static readonly SourceCase[] Originals =
    [
        .. from folder in (string[])["Dcbpv.Sample", "tests/Dcbpv.Tests/Cases"]
           from path in Directory.GetFiles(Path.Combine(Repository.Root, folder), "*.cbpv", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
           let text = File.ReadAllText(path)
           where text.Length <= LongestFile
           select new SourceCase(Path.GetFileName(path), text),
    ];

    /// <summary>Many mutants give the same C#, and compiling it takes longest.</summary>
    private readonly HashSet<int> compiled = [];

    [Fact]
    public void MutatedFilesGiveErrorsOfTheirOwnOrCleanCSharp()
    {
        var failures = Effort.Seeds(150).Select(Try).OfType<string>().Take(20).ToList();

        Assert.True(failures.Count == 0, string.Join("\n", failures));
    }

    [Fact]
    public void SomeMutantsAreRefusedAndSomeReachTheBackEnd()
    {
        var outcomes = Enumerable.Range(1, 60).Select(Mutant).Where(mutant => mutant.Text != mutant.Original.Text)
            .Select(mutant => Build(mutant.Original.Name, mutant.Text).Errors is [var first, ..] ? first.Id[..5] : "built");

        Assert.Superset(new HashSet<string> { "CBPV1", "CBPV3", "built" }, outcomes.ToHashSet());
    }

    private static (SourceCase Original, string Text) Mutant(int seed)
    {
        var random = new PCG(1, (ulong)seed);
        random.Next();
        var original = Originals[random.Next((uint)Originals.Length)];
        return (original, new Mutator(random).Mutate(original.Text));
    }

    private static TestBuild Build(string name, string text) =>
        (Cbpv.Project([new ProjectFile(name, text)]) with { Properties = [("DcbpvMaxEvaluationSteps", "1000000")] }).Build();

    [GeneratedRegex(@"#line \d+")]
    private static partial Regex LineDirective();

    /// <summary>What went wrong, with the path of the mutant.</summary>
    private string? Try(int seed)
    {
        var (original, text) = Mutant(seed);
        var check = Task.Run(() =>
        {
            var build = Build(original.Name, text);
            Assert.Empty(build.Errors.Where(error => error.Id.StartsWith("CBPV9", StringComparison.Ordinal) || error.Location == Location.None).Select(TestBuild.Describe));

            // An extern names C# that is not in this project.
            if (!text.Contains("extern", StringComparison.Ordinal) && compiled.Add(string.Concat(build.Generated.SelectMany(file => LineDirective().Split(file.SourceText.ToString()))).GetHashCode()))
            {
                build.AssertCleanCSharp();
            }
        });
        if (Task.WaitAny([check], TimeSpan.FromMinutes(2)) == 0 && check.Exception is null)
        {
            return null;
        }

        var path = Path.Combine(Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, "mutants")).FullName, $"{seed}-{original.Name}");
        File.WriteAllText(path, text);
        return $"{path}: {check.Exception?.InnerException?.Message ?? "it does not stop"}";
    }
}
