namespace Dcbpv.Benchmarks.Suite;

/// <summary>The tasks of the effect-handlers-bench suite, at its large inputs.</summary>
public class HandlerSuite : Race
{
    public override IEnumerable<Contest> Contests =>
    [
        new("Countdown", 200_000_000, Plain.Countdown, Bench.Countdown.Run),
        new("Fibonacci", 42, Plain.Fibonacci, Bench.Fibonacci.Run),
        new("Generator", 25, Plain.Generator, Bench.Generator.Run),
        new("HandlerSieve", 60_000, Plain.HandlerSieve, Bench.HandlerSieve.Run),
        new("Iterator", 40_000_000, Plain.Iterator, Bench.Iterator.Run),
        new("Nqueens", 12, Plain.Nqueens, Bench.Nqueens.Run),
        new("ParsingDollars", 20_000, Plain.ParsingDollars, Bench.ParsingDollars.Run),
        new("ProductEarly", 100_000, Plain.ProductEarly, Bench.ProductEarly.Run),
        new("ResumeNontail", 10_000, Plain.ResumeNontail, Bench.ResumeNontail.Run),
        new("TreeExplore", 16, Plain.TreeExplore, Bench.TreeExplore.Run),
        new("Triples", 300, Plain.Triples, Bench.Triples.Run),
    ];
}
