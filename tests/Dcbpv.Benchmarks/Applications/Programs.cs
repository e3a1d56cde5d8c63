namespace Dcbpv.Benchmarks.Applications;

/// <summary>Programs of other shapes than the suite's.</summary>
public class Programs : Race
{
    public override IEnumerable<Contest> Contests =>
    [
        new("Interpreter", 20, PlainInterpreters.Interpreter, Bench.Interpreter.Run),
        new("Lambda", 25, PlainInterpreters.Lambda, Bench.Lambda.Run),
        new("StackMachine", 300_000, PlainInterpreters.StackMachine, Bench.StackMachine.Run),
        new("Recovery", 17, PlainRecovery.Run, Bench.Recovery.Run),
        new("Descent", 500_000, PlainDescent.Run, Bench.Descent.Run),
        new("Pipeline", 2_000, PlainPipelines.Pipeline, Bench.Pipeline.Run),
        new("Squares", 5_000, PlainPipelines.Squares, Bench.Squares.Run),
        new("Pairs", 2_000, PlainPipelines.Pairs, Bench.Pairs.Run),
        new("Smoothing", 2_000, PlainPipelines.Smoothing, Bench.Smoothing.Run),
        new("Arrays", 2_000, PlainPipelines.Arrays, Bench.Arrays.Run),
        new("Streams", 10_000_000, PlainPipelines.Streams, Bench.Streams.Run),
        new("Walk", 22, PlainPipelines.Walk, Bench.Walk.Run),
        new("Subsets", 25, PlainSearches.Subsets, Bench.Subsets.Run),
        new("Colouring", 12, PlainSearches.Colouring, Bench.Colouring.Run),
        new("Change", 10, PlainSearches.Change, Bench.Change.Run),
        new("Knapsack", 22, PlainSearches.Knapsack, Bench.Knapsack.Run),
        new("Queens", 10, PlainSearches.Queens, Bench.Queens.Run),
        new("Permutations", 9, PlainSearches.Permutations, Bench.Permutations.Run),
    ];
}
