using Dcbpv.Generator.Threading;
using Dcbpv.Tests.Theorems;
using Dcbpv.Tests.Truth.Generation;
using Xunit.Abstractions;

namespace Dcbpv.Tests.Truth;

public class ProvedMeansTrueTests(ITestOutputHelper output)
{
    private const int UsualCount = 300;

    /// <summary>Below this many programs, as when one seed is replayed, the shares that are accepted mean nothing.</summary>
    private const int FewestForShares = 100;

    [Fact]
    public void WhatIsAcceptedHoldsWhenRun()
    {
        var survey = new Survey<string>(ProgramWriter.Write);
        var judge = new Judge();
        var failing = LargeStack.Run(() => Effort.Seeds(UsualCount).Where(seed => !Holds(seed)).ToList(), CancellationToken.None);

        output.WriteLine($"{judge}");
        output.WriteLine($"{failing.Count} findings, at seeds: {string.Join(" ", failing)}");
        survey.AssertHolds("");
        if (judge.Programs >= FewestForShares)
        {
            Assert.True(judge.Accepted > judge.Definitions / 5, $"Too few defs are accepted: {judge}");
            Assert.True(judge.ClaimsRun > judge.Claims / 20, $"Too few claims are accepted and run: {judge}");
            Assert.True(judge.InconclusiveRuns < judge.Runs / 20, $"Too many runs show nothing: {judge}");
        }

        bool Holds(int seed) => survey.Try("", seed, () => judge.Try(survey.Program(seed)), program => new Judge().Try(program));
    }
}
