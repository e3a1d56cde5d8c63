using Dcbpv.Generator.Automation.Arithmetic;
using Dcbpv.Generator.Core;
using Dcbpv.Generator.Core.Arithmetic;
using Dcbpv.Generator.Elaboration;
using Dcbpv.Tests.Theorems;

namespace Dcbpv.Tests.Trust;

/// <summary>A search that does what a test tells it to.</summary>
internal sealed class Scripted(Action<Proof> script) : IProofSearch
{
    public void Attempt(Proof proof) => script(proof);
}

internal static class Searches
{
    /// <summary>Whether a search proves that the def <c>claim</c> of a module is true of all its arguments.</summary>
    public static bool Prove(CheckedModule module, Action<Proof> search)
    {
        var (evaluator, claim) = (Checking.NewEvaluator(), module.Definition("claim"));
        Array.ForEach(claim.Signature.Parameters, parameter => evaluator.Context.Declare(parameter));
        return Proof.Finds(new Scripted(search), evaluator, evaluator.Eval(new Term.Run(claim.Body, Builtins.BoolType)));
    }

    /// <summary>Finishes a proof if what it has established is enough.</summary>
    public static void Solve(Proof proof)
    {
        if (Solver.Prove(proof.Established, Formula.False, Solver.DefaultSteps, CancellationToken.None) is Verdict.Proved proved)
        {
            proof.Finish(proved.Certificate);
        }
    }

    public static List<(Assumptions Known, Reading Reading)> InScope(Proof proof)
    {
        var found = new List<(Assumptions, Reading)>();
        for (var known = proof.Evaluator.Context.Current; known is not null; known = known.Earlier)
        {
            found.Add((known, Reading.Number));
        }

        return found;
    }
}
