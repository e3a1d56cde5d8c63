using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Runs the termination check on definitions that call each other, and words its findings.</summary>
internal static class TerminationRules
{
    public static List<Problem> Check(List<Declaration> group, Evaluator evaluator)
    {
        if (group is [Definition only] && WrittenDescent.Holds(only))
        {
            return [];
        }

        var problems = EitherWay(evaluator, termination => termination.Check([.. group.Where(member => member is not Definition { MayDiverge: true })]));
        return problems.Count > 0 && group.OfType<Constant>().FirstOrDefault() is { } constant ? [TotalityErrors.DefinedByItself(constant.Origin.Span, constant.Name)] : problems;
    }

    public static Problem? Check(LocalDefinition[] group, Evaluator evaluator)
    {
        var copy = (Term.LetRec)new TermRewriter().Rewrite(new Term.LetRec(group, Builtins.Unit));
        return EitherWay(evaluator, termination => termination.Check(copy.Definitions)).FirstOrDefault();
    }

    private static List<Problem> EitherWay(Evaluator evaluator, Action<Termination> check)
    {
        var problems = new List<Problem>();
        check(new Termination(evaluator, call => problems.Add(Describe(call, evaluator))));
        var endsWhenLifted = problems.Count > 0;
        if (endsWhenLifted)
        {
            check(new Termination(evaluator, _ => endsWhenLifted = false) { LiftsLocals = true });
        }

        return endsWhenLifted ? [] : problems;
    }

    private static Problem Describe(EndlessCall call, Evaluator evaluator) => call.Measure is { } claim && new Prover(evaluator).Attempt(claim) is { } failure
        ? TotalityErrors.MeasureStalls(call.Span, call.Callee, Obligations.Describe(new ValuePrinter(evaluator), claim, failure))
        : TotalityErrors.MayLoop(call.Span, call.Callee);
}
