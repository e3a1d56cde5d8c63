using Dcbpv.Generator.Automation;
using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Printing;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Gives the kernel its proofs, and words its findings about a group of declarations.</summary>
internal sealed class KernelClient(IReadOnlyList<Declaration> group, Action<Finding, Problem> report) : IKernelClient
{
    private const int HandleLength = 6;

    /// <summary>A client that hears only of calls that may not end.</summary>
    public static KernelClient ForTermination(IReadOnlyList<Declaration> group, List<Problem> problems) =>
        new(group, (finding, problem) => problems.AddRange(finding is Finding.Endless or Finding.CircularMeasure ? [problem] : []));

    public void Attempt(Proof proof) => new Prover().Attempt(proof);

    public string Show(Evaluator evaluator, Value value) => new ValuePrinter(evaluator).ShowType(value);

    public void Report(Evaluator evaluator, Finding finding) => report(finding, finding switch
    {
        Finding.Endless call when group.OfType<Constant>().FirstOrDefault() is { } constant && group.Any(member => member.Name == call.Callee) =>
            TotalityErrors.DefinedByItself(constant.Origin.Span, constant.Name),
        Finding.Endless { Measure: { } claim } call => Explain(evaluator, claim, failure => TotalityErrors.MeasureStalls(call.Span, call.Callee, failure)),
        Finding.Endless call => TotalityErrors.MayLoop(call.Span, call.Callee),
        Finding.CircularMeasure measure => TotalityErrors.CircularMeasure(measure.Span, measure.Callee),
        Finding.CircularType circle => TotalityErrors.CircularType(circle.Span, circle.Type.Name, circle.Called.Name),
        Finding.BrokenPromise broken => Explain(evaluator, broken.Claim, failure => ProofErrors.Unensured(broken.Span, broken.Definition.Name, failure)),
        Finding.NotPositive data => TotalityErrors.Negative(data.Span, data.Data.Name, data.Field.Name),
        Finding.Knot knot => EffectErrors.TiesKnot(new Span(knot.Span.Start, Math.Min(knot.Span.End, knot.Span.Start + HandleLength)), knot.Effect.Name),
        _ => InternalErrors.Refused(finding.Span, ((Finding.IllTyped)finding).Reason),
    });

    private static Problem Explain(Evaluator evaluator, Value claim, Func<string, Problem> complaint) =>
        Obligations.Describe(evaluator, new ValuePrinter(evaluator), claim, Prover.Explain(evaluator, claim) ?? ProofFailure.Unexplained, complaint);
}
