using Dcbpv.Generator.Core;
using Dcbpv.Tests.Oracle;
using Dcbpv.Tests.Theorems.Generation;

namespace Dcbpv.Tests.Theorems;

/// <summary>
/// Subject reduction for dCBPV+. A program runs <c>M to x in N</c> at a type <c>B[thunk M]</c>. Once <c>M</c> has stepped to <c>M'</c>,
/// the configuration has type <c>B[thunk M']</c>, and the question is whether that is as good.
/// </summary>
public class DependentKleisliTests
{
    private const int UsualCount = 25;
    private const int MostChecked = 8;

    [Theory]
    [InlineData("Print", """{ print("a"); 1 }""")]
    [InlineData("Choice", "match do choose(2) { Fin(i) => i; }")]
    [InlineData("State(Int)", "read()")]
    [InlineData("State(Int)", "{ write(2); 1 }")]
    public void SubjectReductionFailsWithoutTheCoercionsAndTheyRestoreIt(string row, string computation)
    {
        var stages = Stages(Observing("", row + " + Coerce", row, computation));

        Assert.Contains(stages, stage => stage.Answers.Length > 0);
        Assert.All(stages, stage => Assert.Equal(stage.Answers.Length > 0, stage.Refusal() is not null));
        Assert.All(stages, stage => Assert.Null(stage.RefusalWhenCoerced()));
    }

    [Fact]
    public void SubjectReductionNeedsNoCoercionForDivergenceAndErrors() => Holds(new(["Div", "Error(String)"]), "", stage => stage.Refusal());

    [Fact]
    public void SubjectReductionWithTheCoercions() => Holds(new(["Print", "Choice", "State(Int)", "Error(String)"]), " + Coerce", stage => stage.RefusalWhenCoerced());

    private static void Holds(Row row, string permission, Func<Stage, string?> refusal) => new Survey<string>((dice, seed) =>
    {
        var writer = new ProgramWriter(dice, "run");
        var body = writer.Body(Ty.Int, row, 2 + (seed % 2));
        return Observing(writer.Definitions, row + permission, $"{row}", body);
    }).AssertHolds(UsualCount, program =>
    {
        var stages = Stages(program);
        var stride = (stages.Count / MostChecked) + 1;
        Assert.Equal("", stages.Where((_, i) => (stages.Count - 1 - i) % stride == 0).Select(refusal).FirstOrDefault(reason => reason is not null) ?? "");
    });

    private static string Observing(string definitions, string wholeRow, string row, string computation) => $"""
        {definitions}def m(): Int uses {row} = {computation};
        def Seen(z: U(F(Int) uses {row})): Type = (x: Int, same: Id[U(F(Int) uses {row})](z, thunk return x));
        def run(): Seen(thunk m()) uses {wholeRow} = m() to x motive z => F(Seen(z)) in return (x, refl);
        """;

    /// <summary>The configurations from the one that starts on <c>M</c> to the end of the run.</summary>
    private static List<Stage> Stages(string program)
    {
        var entry = Checking.AcceptOverLibrary(program, "calculus plus").Definition("run");
        var (stages, answers, readback) = (new List<Stage>(), new List<Term>(), Checking.NewReadback());
        var hasPerformed = false;
        Term? type = null;
        foreach (var now in Specimen.Steps(Specimen.Start(entry), new World().Choose).Take(500))
        {
            answers.AddRange(hasPerformed ? [readback.Expand(((Term.Return)now.M).Value)] : []);
            hasPerformed = now.M is Term.Perform perform && ComplexValues.FirstComplexOperand(perform) < 0 && Handling.FindHandler(now.K, perform.Operation.Effect, out _) is null;
            var folded = readback.Fold(now);
            if (now.K is not null && folded is Term.To { Motive: { } motive } to)
            {
                type = TermRewriter.Substitute(motive.Type, [(motive.Thunk, new Term.Thunk(to.First, motive.Thunk.Type))]);
            }

            stages.AddRange(type is null ? [] : [new Stage(entry.Signature, folded, type, [.. answers])]);
        }

        return stages;
    }

    /// <summary>A configuration as a term, with its own type <c>B[thunk M']</c> and the results that the hardware has given so far.</summary>
    private sealed record Stage(Signature Whole, Term Folded, Term Type, Term[] Answers)
    {
        public string? Refusal() => Checking.Refusal(Folded, Whole.Result, Whole.Row, isPlus: true);

        public string? RefusalWhenCoerced() => (this with { Folded = new Term.Annotated(Folded, Whole.Result) { Coercion = new(Type, Answers) } }).Refusal();
    }
}
