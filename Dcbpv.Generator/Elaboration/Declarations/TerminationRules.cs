using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Runs the termination check on a group of declarations that call each other, and words its findings.</summary>
internal static class TerminationRules
{
    public static void Check(List<Declaration> group, Evaluator evaluator, List<Problem> problems)
    {
        var termination = new Termination(evaluator, call => problems.Add(Describe(call)));
        var divergent = group.OfType<Definition>().Where(definition => definition.MayDiverge).ToList();
        termination.Check([.. group.Except(divergent)]);
        divergent.ForEach(termination.CheckLocals);

        Problem Describe(EndlessCall call) =>
            call.Measure is { } claim && new Prover(evaluator).Attempt(claim) is { } failure ? TotalityErrors.MeasureStalls(call.Span, call.Callee, Obligations.Describe(evaluator, claim, failure))
            : group.Exists(member => member is Constant && member.Name == call.Callee) ? TotalityErrors.DefinedByItself(call.Span, call.Callee)
            : TotalityErrors.MayLoop(call.Span, call.Callee);
    }
}
