namespace Dcbpv.Tests;

/// <summary>Tests that fill the generator's large stack. Every garbage collection scans it, which would stall any test that ran beside them.</summary>
[CollectionDefinition(nameof(Alone), DisableParallelization = true)]
public class Alone;
