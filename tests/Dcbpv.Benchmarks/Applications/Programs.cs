namespace Dcbpv.Benchmarks.Applications;

/// <summary>Programs of other shapes than the suite's.</summary>
public class Programs : Race
{
    public override IEnumerable<Contest> Contests =>
    [
        new("Interpreter", 20, PlainInterpreters.Interpreter, Bench.Interpreter.Run),
        new("Lambda", 25, PlainInterpreters.Lambda, Bench.Lambda.Run),
        new("StackMachine", 300_000, PlainInterpreters.StackMachine, Bench.StackMachine.Run),
        new("Pipeline", 2_000, PlainPipelines.Pipeline, Bench.Pipeline.Run),
        new("Arrays", 2_000, PlainPipelines.Arrays, Bench.Arrays.Run),
        new("Streams", 10_000_000, PlainPipelines.Streams, Bench.Streams.Run),
        new("Walk", 22, PlainPipelines.Walk, Bench.Walk.Run),
        new("Subsets", 25, PlainSearches.Subsets, Bench.Subsets.Run),
        new("Colouring", 12, PlainSearches.Colouring, Bench.Colouring.Run),
        new("Change", 10, PlainSearches.Change, Bench.Change.Run),
    ];
}
