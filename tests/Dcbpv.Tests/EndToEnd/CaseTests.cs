using System.Collections.Concurrent;
using Dcbpv.Tests.Harness;
using Microsoft.CodeAnalysis;

namespace Dcbpv.Tests.EndToEnd;

/// <summary>Every .cbpv file under <c>Cases</c> is a test, in the format of <see cref="SourceCase"/>.</summary>
public class CaseTests
{
    private static readonly ConcurrentDictionary<string, IReadOnlyList<SourceCase>> Folders = new();

    public static TheoryData<string> All => [.. Paths];

    public static TheoryData<string> Refused => [.. Paths.Where(path => Load(path).Subject.Marks.Count > 0)];

    internal static IEnumerable<string> Paths => Repository.Find(Repository.Cases, "*.cbpv");

    [Theory]
    [MemberData(nameof(All))]
    public void DoesWhatItsCommentsSay(string path)
    {
        var (subject, neighbours) = Load(path);
        CaseRunner.Check(subject, neighbours);
    }

    [Theory]
    [MemberData(nameof(Refused))]
    public Task KeepsItsMessages(string path)
    {
        var (subject, neighbours) = Load(path);
        var errors = CaseRunner.Build(subject, neighbours).Errors.Where(error => error.Location.GetLineSpan().Path == ProjectFile.Directory + subject.Name);
        return Verify(string.Join("\n", errors.Select(error => Underline(error, subject.Text))), Snapshots.At(FolderOf(path), Path.GetFileNameWithoutExtension(path)));
    }

    internal static (SourceCase Subject, IReadOnlyList<SourceCase> Neighbours) Load(string path)
    {
        var neighbours = Folders.GetOrAdd(FolderOf(path), folder => [.. Directory.GetFiles(folder, "*.cbpv").Order(StringComparer.Ordinal).Select(Read)]);
        return (neighbours.Single(neighbour => neighbour.Name == Path.GetFileName(path)), neighbours);
    }

    private static string FolderOf(string path) => Path.GetFullPath(Path.Combine(Repository.Cases, path, ".."));

    private static SourceCase Read(string path)
    {
        var sidecar = Path.ChangeExtension(path, ".cs");
        return new(Path.GetFileName(path), File.ReadAllText(path), File.Exists(sidecar) ? File.ReadAllText(sidecar) : null);
    }

    private static string Underline(Diagnostic error, string text)
    {
        var start = error.Location.GetLineSpan().StartLinePosition;
        var line = text.Split('\n')[start.Line].Split(" // error")[0].TrimEnd();
        var length = Math.Max(1, Math.Min(error.Location.SourceSpan.Length, line.Length - start.Character));
        return $"{TestBuild.Describe(error)}\n{line}\n{new string(' ', start.Character)}{new string('^', length)}\n";
    }
}
