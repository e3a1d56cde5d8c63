namespace Dcbpv.Benchmarks.Applications;

/// <summary>Programs of other shapes than the suite's.</summary>
public class Programs : Race
{
    public override IEnumerable<Contest> Contests =>
    [
        new("Interpreter", 20, PlainApplications.Interpreter, Bench.Interpreter.Run),
        new("Pipeline", 2_000, PlainApplications.Pipeline, Bench.Pipeline.Run),
        new("Subsets", 25, PlainApplications.Subsets, Bench.Subsets.Run),
    ];
}
