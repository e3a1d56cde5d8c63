using Dcbpv.Generator.Core;
using Dcbpv.Tests.Theorems.Generation;

namespace Dcbpv.Tests.Theorems.Strategies;

/// <summary>What the paper claims of <c>fig:depcbvtrans</c>, <c>fig:depcbntrans</c> and <c>fig:transeff</c>.</summary>
public class TranslationTests
{
    private const int UsualCount = 40;
    private const string NeedsPlus = "a dependent sequencing needs dCBPV+";

    private const string Common = """
        def say(n: Int): Int { print(toString(n)); n }
        def not(b: Bool): Bool = if b { false } else { true };
        def same(x: Int): Id(x, x) = refl;
        def rebuild(p: (Int, Int)): (Int, Int) = match p { (a, b) => (a, b); };
        def effects(): Unit uses Print = ();

        """;

    [Theory]
    [InlineData("cbv")]
    [InlineData("cbn")]
    public void AgreesWithADirectEvaluatorAtGroundType(string calculus) => Holds(term => Assert.Equal(
        new DirectEvaluator(isByValue: calculus == "cbv").Observe(term), Specimen.Observe(Specimen.Run(Translate(term, calculus)))));

    [Fact]
    public void TheTwoStrategiesOftenDiffer() => Assert.InRange(
        Enumerable.Range(1, 100).Select(seed => SourceWriter.Write(new Dice(seed), seed)).Count(term => new DirectEvaluator(true).Observe(term) != new DirectEvaluator(false).Observe(term)), 30, 99);

    [Fact]
    public void CallByNameWithWeakEliminationsFitsMinus() => Holds(term => AssertFitsMinus(Translate(term, "cbn")));

    [Fact]
    public void CallByValueWithoutDependencyFitsMinus() => Holds(term =>
    {
        if (!term.Text.Contains("same(", StringComparison.Ordinal) && !term.Text.Contains("box(", StringComparison.Ordinal))
        {
            AssertFitsMinus(Translate(term, "cbv"));
        }
    });

    [Theory]
    [InlineData("cbn", "(b: Bool): Id(not(not(b)), b) = match b { true => refl; false => refl; }")]
    [InlineData("cbn", "(u: Unit): Id(u, ()) = match u { () => refl; }")]
    [InlineData("cbn", "(p: (Int, Int)): Id(rebuild(p), p) = match p { (a, b) => refl; }")]
    [InlineData("cbn", "(x: Int, p: Id(x, x)): Id[Id(x, x)](p, refl) = match p { refl => refl; }")]
    [InlineData("cbv", "(): Id(say(1), say(1)) = same(say(1))")]
    [InlineData("cbv", "(f: Int -> Bool): Id(not(not(f(1))), f(1)) = if f(1) { refl } else { refl }")]
    public void StrongEliminationsAndDependentCallByValueNeedPlus(string calculus, string definition)
    {
        var subject = Subject(calculus, definition);

        Assert.Null(Checking.Refusal(subject, isPlus: true));
        Assert.Equal(NeedsPlus, Checking.Refusal(subject, isPlus: false));
        Assert.True(HasCoerce(subject));
    }

    [Theory]
    [InlineData("cbn", "(): Id(say(1), say(1)) = same(say(1))")]
    [InlineData("cbn", "(x: Int, y: Int, p: Id(x, y)): Id(y, x) = match p { refl => refl; }")]
    [InlineData("cbv", "(n: Int): Id(n, n) = same(n)")]
    public void DependentTypesAloneFitMinus(string calculus, string definition) => AssertFitsMinus(Subject(calculus, definition));

    [Theory]
    [InlineData("Div", false)]
    [InlineData("Div + Error(String)", false)]
    [InlineData("Div + State(Int)", true)]
    public void CoerceIsInTheRowOnlyIfTheEffectsCanResume(string row, bool expected)
    {
        var subject = Checking.Accept($"""
            module Test calculus cbv;
            def spin(n: Int): Int uses {row} = spin(n);
            def same(x: Int): Id(x, x) = refl;
            def subject(): Id(spin(1), spin(1)) = same(spin(1));
            """).Definition("subject");

        Assert.Equal((NeedsPlus, expected), (Checking.Refusal(subject, isPlus: false), HasCoerce(subject)));
    }

    private static Definition Translate(SourceTerm term, string calculus) => Checking.Accept(SourceWriter.Module(term, calculus)).Definition("run");

    private static Definition Subject(string calculus, string definition) => Checking.Accept($"module Test calculus {calculus};\n{Common}def subject{definition};").Definition("subject");

    private static bool HasCoerce(Definition definition) => Subterms.Any(definition.Signature.Row, part => part is Term.Row row && row.Effects.Any(use => use.Effect == Builtins.Coerce));

    private static void AssertFitsMinus(Definition definition) => Assert.Equal((null, false), (Checking.Refusal(definition, isPlus: false), HasCoerce(definition)));

    private static void Holds(Action<SourceTerm> claim) => new Survey<SourceTerm>(SourceWriter.Write).AssertHolds(UsualCount, claim);
}
