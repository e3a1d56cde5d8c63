using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Puts solutions in place of metavariables, and refuses one that ended up outside the scope of a variable that it mentions.</summary>
internal sealed class Finaliser(Elaborator elaborator, Span span, HashSet<Binder> inScope) : TermRewriter
{
    protected override Term Free(Term.Var variable) => inScope.Contains(variable.Binder)
        ? variable
        : Refuse(TypeErrors.CannotInfer(variable.Binder.Span == default ? span : variable.Binder.Span, "a type here, since it would mention this before it is bound", "bind it first with 'let'"));

    protected override Term Unsolved(Term.Meta meta) => Refuse(TypeErrors.CannotInfer(((Unknown)meta.Variable).Span, "the type of this", "write it out"));

    private Term.Error Refuse(Problem problem)
    {
        elaborator.Report(elaborator.HasFailed ? null : problem);
        return new Term.Error();
    }
}
