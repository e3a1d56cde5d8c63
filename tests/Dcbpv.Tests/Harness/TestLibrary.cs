using Microsoft.CodeAnalysis;

namespace Dcbpv.Tests.Harness;

/// <summary>An assembly that a project may reference: what runs, and what the compiler sees of it.</summary>
internal sealed record TestLibrary(string Name, byte[] Image, MetadataReference Reference)
{
    public const string StdName = "Dcbpv.Std";

    private static readonly Lazy<TestLibrary> Standard = new(() => (Cbpv.Project() with { Name = StdName, Properties = [("_DcbpvCompilesStd", "true")] }).Build().ToLibrary());

    /// <summary>Compiled here as its project does it, so that a fault in the generator fails a test and not the build of the tests.</summary>
    public static TestLibrary Std => Standard.Value;
}
