using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.Robustness;

[Collection(nameof(Alone))]
public class LimitTests
{
    private const string Ackermann = "def ack(m: Nat, n: Nat): Nat = match (m, n) { (0, _) => n + 1; (j + 1, 0) => ack(j, 1); (j + 1, k + 1) => ack(j, ack(j + 1, k)); };\n";
    private const string Squares = "def square(times: Nat, n: Nat): Nat = match times { 0 => n; k + 1 => square(k, n * n); };\n";

    public static TheoryData<string, string, string> Adjustable => new()
    {
        { "DcbpvMaxNesting", "CBPV8001", $"val it: Int = {new string('(', 200)}1{new string(')', 200)};" },
        { "DcbpvMaxEvaluationSteps", "CBPV8002", Ackermann + "val it: Id(ack(3, 4), 125) = refl;" },
        { "DcbpvMaxNumberBits", "CBPV8003", Squares + "val it: Id(square(8, 2) > 0, true) = refl;" },
    };

    [Theory]
    [MemberData(nameof(Adjustable))]
    public void APropertyMovesItsLimit(string property, string code, string source)
    {
        Assert.Empty(Cbpv.Errors(source));
        Assert.Equal(code, Assert.Single((Cbpv.Project(source) with { Properties = [(property, "100")] }).Build().Errors).Id);
    }

    [Fact]
    public void FiftyThousandParenthesesAreTooMany() => AssertStops("CBPV8001", $"val it: Int = {new string('(', 50_000)}1{new string(')', 50_000)};");

    [Fact]
    public void AckermannOfFiveAndFiveTakesTooLong() => AssertStops("CBPV8002", Ackermann + "val it: Id(ack(5, 5), 0) = refl;");

    [Fact]
    public void RepeatedSquaringGrowsTooLarge() => AssertStops("CBPV8003", Squares + "val it: Id(square(100, 2), 0) = refl;");

    [Fact]
    public void AMatchWithTooManyCasesIsNamedAsTheCause()
    {
        // Two of eight pigeons share one of seven holes, or one has none. No short argument by cases shows it.
        const int Holes = 7;
        var pigeons = Enumerable.Range(0, Holes + 1).ToList();
        var homeless = pigeons.Select(pigeon => Each(i => i / Holes == pigeon ? "false" : "_"));
        var sharing =
            from first in pigeons
            from second in pigeons.Take(first)
            from hole in Enumerable.Range(0, Holes)
            select Each(i => i % Holes == hole && (i / Holes == first || i / Holes == second) ? "true" : "_");
        var arms = string.Concat(homeless.Concat(sharing).Select(pattern => $"({pattern}) => 0;\n"));

        AssertNames("too many cases", $"def f({Each(i => $"a{i}: Bool")}): Int = match ({Each(i => $"a{i}")}) {{ {arms} }};", steps: 1_000_000);

        static string Each(Func<int, string> item) => string.Join(", ", Enumerable.Range(0, Holes * (Holes + 1)).Select(item));
    }

    [Fact]
    public void DefsThatCallEachOtherInTooManyWaysAreNamedAsTheCause() => AssertNames(
        "too many ways",
        "def f(a: Nat, b: Nat, c: Nat, d: Nat, e: Nat, g: Nat, h: Nat, i: Nat): Int = match a { 0 => 0; k + 1 => f(b, c, d, e, g, h, i, k) + f(b, k, c, d, e, g, h, i); };");

    private static void AssertNames(string cause, string source, int steps = 20_000)
    {
        var errors = (Cbpv.Project(source) with { Properties = [("DcbpvMaxEvaluationSteps", $"{steps}")] }).Build().Errors;

        Assert.Contains(cause, TestBuild.Describe(Assert.Single(errors)), StringComparison.Ordinal);
    }

    private static void AssertStops(string code, string source) => Assert.Contains(code, Assert.Single(Cbpv.Errors(source)), StringComparison.Ordinal);
}
