using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Runs a check in haste, with long computations left folded, and again in full only if that does not do.</summary>
internal sealed class Attempts(Limits limits, CancellationToken token)
{
    public List<Problem> Run(Span span, Action<Budget, List<Problem>> check)
    {
        var hasty = new Budget(limits, token, isHasty: true);
        var problems = Attempt(span, hasty, check);
        return problems.Exists(problem => !problem.IsCertain) && hasty.HasGivenUp ? Attempt(span, new Budget(limits, token), check) : problems;
    }

    /// <summary>Turns a limit or a crash into a problem.</summary>
    private List<Problem> Attempt(Span span, Budget budget, Action<Budget, List<Problem>> check)
    {
        var problems = new List<Problem>();
        try
        {
            check(budget, problems);
        }
        catch (LimitException passed)
        {
            problems.Add(LimitErrors.Passed(span, passed.Limit, limits));
        }
        catch (InsufficientExecutionStackException)
        {
            problems.Add(LimitErrors.TooDeep(span));
        }
        catch (Exception fault) when (fault is not (OperationCanceledException or Schedule.BlockedException))
        {
            problems.Add(InternalErrors.Crashed(span, fault));
        }

        return problems;
    }
}
