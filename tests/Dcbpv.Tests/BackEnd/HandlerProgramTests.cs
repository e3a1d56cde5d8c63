using Dcbpv.Generator.Core;
using Dcbpv.Tests.Harness;
using Dcbpv.Tests.Oracle;
using Dcbpv.Tests.Theorems;

namespace Dcbpv.Tests.BackEnd;

public class HandlerProgramTests
{
    public static TheoryData<int> Seeds => [.. Effort.Seeds(3)];

    [Fact]
    public void HandlersThatRelayTheirOwnEffectLeaveNoneOnTheMachine()
    {
        var build = Cbpv.Project([new ProjectFile("Test.cbpv", """
            effect Emit { emit(n: Int): Unit; }
            def count(n: Nat): Unit uses Emit = match n { 0 => (); k + 1 => { emit(k); count(k) } };
            def map[e: Effects](body: U(F(Unit) uses Emit + e), f: U(Int -> Int)): Unit uses Emit + e = handle body() with { emit(n) => { emit(f(n)); resume(()) } };
            def sum(body: U(F(Unit) uses Emit)): Int = handle body() with s = 0 { return _ => s; emit(n) => resume((), s + n); };
            export def run(): Int = sum(thunk map(thunk map(thunk count(5), fn (n) => n + 1), fn (n) => n * 2));
            """)], writesUnused: false).Build();

        Assert.Equal("30", Cbpv.Run(build, "Test"));
        Assert.DoesNotContain(" : Handler", Assert.Single(build.Generated).SourceText.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void AHandlerThatOnlyAnswersLeavesRecursionOnTheStack()
    {
        var build = Cbpv.Project([new ProjectFile("Test.cbpv", """
            effect Ask { ask(n: Int): String; }
            def walk(n: Nat): String uses Ask = match n { 0 => ""; k + 1 => do walk(k) + do ask(n) + do walk(k); };
            def named(n: Nat, even: String): Int = handle walk(n) with { return text => if text == "1e131e1" { 1 } else { 0 }; ask(i) => if i % 2 == 0 { resume(even) } else { resume(toString(i)) }; };
            export def run(): Int = named(3, "e") * 10 + named(3, "x");
            """)], writesUnused: false).Build();

        Assert.Equal("10", Cbpv.Run(build, "Test"));
        Assert.DoesNotMatch(" : (Handler|Thunk)", Assert.Single(build.Generated).SourceText.ToString());
    }

    /// <summary>Each level catches what the one below raises, and every third raises anew. The depth is more than the stack holds.</summary>
    [Fact]
    public void HandlersThatNeverResumeLeaveNoneOnTheMachineEvenInsideTheirOwnRecursion()
    {
        var build = Cbpv.Project([new ProjectFile("Test.cbpv", """
            effect Stop { stop(code: Int): Empty; skip(): Int; }
            def climb(n: Nat): Int uses Stop = match n {
              0 => skip();
              k + 1 => {
                let below = do handle climb(k) with { return x => x + 1; stop(code) => code + 10; skip() => 100; };
                if n % 3 == 0 { stop(below) } else { below }
              }
            };
            def total(n: Nat): Int = handle climb(n) with { stop(code) => 0 - code; skip() => 0; };
            export def run(): String = toString(total(0)) + " " + toString(total(3)) + " " + toString(total(300001));
            """)], writesUnused: false).Build();

        Assert.Equal("0 -102 1200100", Cbpv.Run(build, "Test"));
        Assert.DoesNotMatch(" : (Handler|Thunk)", Assert.Single(build.Generated).SourceText.ToString());
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void CompiledCodeAgreesWithTheMachine(int seed)
    {
        var (files, optimised, outcome) = Enumerable.Range(0, 5).Select(attempt => Draw(seed + (attempt << 20))).First(drawn => drawn.Outcome.Ending != Ending.OutOfSteps);

        Assert.Equal(outcome.ToString(), Cbpv.Run(optimised, "Test"));
        Assert.Equal(outcome.ToString(), Cbpv.Run(Cbpv.Project(files, optimise: false).Build(), "Test"));
    }

    /// <summary>Nested multi-shot handlers can make a program that nobody could run to its end. Another is drawn then.</summary>
    private static (ProjectFile[] Files, TestBuild Optimised, Outcome Outcome) Draw(int seed)
    {
        ProjectFile[] files = [new("Test.cbpv", new HandlerPrograms(seed).Write("Test", 5))];
        var optimised = Cbpv.Project(files).Build();
        var run = optimised.Modules.Single().Declarations.OfType<Definition>().Single(definition => definition.Name == "run");
        return (files, optimised, CkMachine.Run(run, 10_000_000));
    }
}
