using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Threading;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Has the kernel check every sound declaration of a module. They are finished by now, so several can be checked at once.</summary>
internal sealed class KernelPass(Schedule schedule, bool isPlus, CancellationToken token)
{
    private const int DeclarationsPerThread = 48;

    public void Check(List<Declaration> declarations)
    {
        var sound = declarations.FindAll(declaration => !declaration.Failed);
        var passed = schedule.IsFinished ? Workers.Map(sound, sound.Count / DeclarationsPerThread, declaration => schedule.PassesAtOnce(CheckOf(declaration)), token) : new bool[sound.Count];

        // What has something to record is checked again in order, so that the outcome does not depend on timing.
        foreach (var declaration in sound.Where((_, i) => !passed[i]))
        {
            schedule.Guard([declaration], CheckOf(declaration));
        }
    }

    private Action<Evaluator, List<Problem>> CheckOf(Declaration declaration) => (evaluator, problems) =>
    {
        try
        {
            new Kernel(evaluator, isPlus).Check(declaration);
        }
        catch (KernelException refusal)
        {
            problems.Add(InternalErrors.Refused(refusal.Span ?? declaration.Origin.Span, refusal.Message));
        }
    };
}
