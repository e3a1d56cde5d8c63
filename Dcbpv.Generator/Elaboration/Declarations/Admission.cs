using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Threading;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Takes the finished declarations of a module through the gate, on several cores. Whatever it does not admit has failed.</summary>
internal sealed class Admission(Attempts attempts, LongCalls longCalls, bool isPlus, CancellationToken token)
{
    private const int ChecksPerThread = 48;

    public List<Problem> Admit(List<Declaration> declarations)
    {
        List<Problem>[] problems = [];
        Gate.Admit(declarations, isPlus, checks => problems = Workers.Map(checks, checks.Count / ChecksPerThread, Run, token));
        declarations.ForEach(declaration => declaration.Failed = !declaration.IsAdmitted);
        return [.. problems.SelectMany(found => found)];
    }

    private List<Problem> Run(GroupCheck check) => attempts.Run(
        check.Members[0].Origin.Span,
        (budget, problems) => check.Run(budget, new KernelClient(check.Members, (_, problem) => problems.Add(problem)), longCalls.Copy()));
}
