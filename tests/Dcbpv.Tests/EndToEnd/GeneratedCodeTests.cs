using System.Runtime.CompilerServices;
using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.EndToEnd;

/// <summary>Snapshots of the C# for a few small cases, so that a change to the output is seen and reviewed.</summary>
public class GeneratedCodeTests
{
    [ModuleInitializer]
    internal static void TeachVerifyAboutGenerators() => VerifySourceGenerators.Initialize();

    [Theory]
    [InlineData("loop")]
    [InlineData("handler")]
    [InlineData("exported")]
    public Task IsAsReviewed(string name)
    {
        var (subject, neighbours) = CaseTests.Load($"Snapshots/{name}.cbpv");
        return Verify(CaseRunner.Build(subject, neighbours).Driver, Snapshots.At(Path.Combine(Repository.Cases, "Snapshots"), name));
    }
}
