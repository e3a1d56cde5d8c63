using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Elaboration;

/// <summary>
/// A guard clause is an <c>if</c> or a <c>match</c>, as a statement, in which one path does nothing and the others never return.
/// The rest of the block goes on that path, and so knows that it was taken.
/// </summary>
internal sealed class GuardClauses(Elaborator elaborator)
{
    public static bool IsGuard(Term statement) => statement.Unlocated() is Term.Match { Arms.Length: > 1 } match
        && Array.FindAll(match.Arms, arm => !NeverReturns(arm.Body)) is [var survivor]
        && (survivor.Body.Unlocated() is Term.Return { Value: Term.Tuple } || IsGuard(survivor.Body));

    /// <summary>Assumes what the surviving path reveals, and gives the way to put the rest of the block there.</summary>
    public Func<Term, Term> Enter(Term guard)
    {
        if (guard.Unlocated() is not Term.Match match)
        {
            return rest => rest;
        }

        var index = Array.FindIndex(match.Arms, arm => !NeverReturns(arm.Body));
        elaborator.Refinement.EnterArm(match, index, elaborator.Eval(match.Scrutinee), elaborator.Eval(match.ScrutineeType));
        var inner = Enter(match.Arms[index].Body);
        return rest => match with { Arms = [.. match.Arms.Select((arm, i) => i == index ? arm with { Body = inner(rest) } : arm)] };
    }

    private static bool NeverReturns(Term computation) => computation.Unlocated() switch
    {
        Term.Diverge => true,
        Term.To { Motive: null } to => NeverReturns(to.Rest),
        Term.Let let => NeverReturns(let.Body),
        Term.Match match => match.Arms.All(arm => NeverReturns(arm.Body)),
        _ => false,
    };
}
