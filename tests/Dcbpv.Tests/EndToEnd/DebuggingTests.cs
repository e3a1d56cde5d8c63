using System.Diagnostics;
using System.Reflection;
using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.EndToEnd;

public class DebuggingTests
{
    private const string Source = """
        def grow(times: Nat, amount: Int): Int =
          match times {
            0 =>
              amount * amount;
            k + 1 => {
              let smaller = grow(k, amount);
              smaller - k
            }
          };
        export def run(times: Nat, amount: Int): Int = grow(times, amount);
        """;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AStackTraceNamesTheLinesAndTheDefsOfTheSource(bool optimise)
    {
        var run = Assert.IsAssignableFrom<MethodInfo>(Cbpv.Project([new ProjectFile("Test.cbpv", Source)], optimise).Build().Load(forDebugging: true).GetType("Test")?.GetMethod("Run"));

        var thrown = Assert.Throws<OverflowException>(() => run.CreateDelegate<Func<long, long, long>>()(2, long.MaxValue));

        Assert.Equal(
            [("grow_", 4), ("grow_", 6), ("grow_", 6), ("run_", 10)],
            new StackTrace(thrown, fNeedFileInfo: true).GetFrames().Where(frame => frame.GetFileName() == ProjectFile.Directory + "Test.cbpv")
                .Select(frame => (frame.GetMethod()?.Name, frame.GetFileLineNumber())));
    }
}
