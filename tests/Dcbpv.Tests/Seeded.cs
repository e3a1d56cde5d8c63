using CsCheck;

namespace Dcbpv.Tests;

/// <summary>CsCheck's own seed fixes only the first sample of a run. This fixes them all.</summary>
internal static class Seeded
{
    public static IEnumerable<T> Samples<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(1, 2);
        return Enumerable.Range(0, count).Select(index => generator.Generate(random, null, out _));
    }
}
