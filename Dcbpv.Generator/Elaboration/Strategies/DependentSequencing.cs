using Dcbpv.Generator.Core;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>
/// Finds the motives that the translations need and their source does not give. A sequencing is made dependent only when a type
/// really mentions its computation or its result, so that all else stays within dCBPV-.
/// </summary>
internal sealed class DependentSequencing(Elaborator elaborator)
{
    /// <summary>The type of an application: <c>A'[thunk M / z]</c> where the callee gave <c>A'[tr x / z]</c> for the result <c>x</c> of <c>M</c>.</summary>
    public Value Applying(Value type, Scope scope)
    {
        foreach (var step in Enumerable.Reverse(scope.Hoisting?.Steps ?? []))
        {
            if (new Occurrences(elaborator.Evaluator).Mentions(type, elaborator.Context.VariableOf(step.Variable)))
            {
                var thunk = Thunk(step, scope);
                var motive = new Motive(thunk, new Generaliser(step.Variable, thunk).Rewrite(elaborator.Quote(type)));
                if (Subterms.Mentions(motive.Type, step.Variable))
                {
                    return type;
                }

                step.Motive = motive;
                type = At(motive, elaborator.Eval(new Term.Thunk(step.Computation, thunk.Type)));
            }
        }

        return type;
    }

    /// <summary>The type due from an eliminator's branches: the expected one, with the scrutinee's result for the scrutinee.</summary>
    public Value Eliminating(Value expected, Scope scope)
    {
        foreach (var step in scope.Hoisting?.Steps ?? [])
        {
            var abstracter = new Abstracter(elaborator.Evaluator, step.Computation);
            abstracter.Rewrite(elaborator.Quote(expected));
            if (abstracter.HasFound)
            {
                var thunk = Thunk(step, scope);
                step.Motive = new Motive(thunk, new Abstracter(elaborator.Evaluator, step.Computation) { Thunk = new Term.Var(thunk) }.Rewrite(elaborator.Quote(expected)));
                expected = At(step.Motive, elaborator.Refinement.HasReturned(step.Computation, step.Motive, step.Variable));
            }
        }

        return expected;
    }

    /// <summary>An argument whose type mentions the result of an earlier one is typed in the source by that one's term, so the two must be known equal.</summary>
    public void Expecting(Value? expected, Scope scope)
    {
        foreach (var step in scope.Hoisting?.Steps.Where(step => step.Motive is null) ?? [])
        {
            if (expected is not null && scope.Hoisting?.Expected is { } whole && new Occurrences(elaborator.Evaluator).Mentions(expected, elaborator.Context.VariableOf(step.Variable)))
            {
                step.Motive = new Motive(Thunk(step, scope), elaborator.Quote(whole));
                elaborator.Refinement.HasReturned(step.Computation, step.Motive, step.Variable);
            }
        }
    }

    private Binder Thunk(Sequenced step, Scope scope) => elaborator.Plus.ThunkBinder(
        new Identifier(Binder.Unnamed, step.Variable.Span), elaborator.Eval(step.Variable.Type), step.Row, step.Variable.Span, scope.Hoisting is { } hoisting ? scope.ForDo(hoisting) : scope);

    private Value At(Motive motive, Value thunk) => elaborator.Evaluator.Eval(motive.Type, Env.Empty.With(motive.Thunk, thunk));

    /// <summary>Undoes <c>[tr x / z]</c>. Where <c>x</c> is not simply returned, the thunk that holds it runs <c>z</c> first.</summary>
    private sealed class Generaliser(Binder result, Binder thunk) : TermRewriter
    {
        private bool isInsideThunk;

        public override Term Rewrite(Term term)
        {
            if (term is Term.Return returned && Bare(returned.Value) is Term.Var variable && variable.Binder == result)
            {
                return new Term.Force(new Term.Var(thunk));
            }

            if (term is not Term.Thunk || isInsideThunk)
            {
                return base.Rewrite(term);
            }

            isInsideThunk = true;
            var outermost = (Term.Thunk)base.Rewrite(term);
            isInsideThunk = false;
            var again = result.WithType(result.Type);
            return Subterms.Mentions(outermost.Body, result)
                ? outermost with { Body = new Term.To(new Term.Force(new Term.Var(thunk)), again, Substitute(outermost.Body, [(result, new Term.Var(again))])) }
                : outermost;
        }

        private static Term Bare(Term value) => value switch
        {
            Term.Erased erased => Bare(erased.Value),
            Term.Meta { Variable.Solution: { } solution, Substitution.Length: 0 } => Bare(solution),
            _ => value,
        };
    }

    /// <summary>Finds a computation inside a type.</summary>
    private sealed class Abstracter(Evaluator evaluator, Term computation) : TermRewriter
    {
        private readonly Computation sought = evaluator.Machine.Load(computation, Env.Empty);

        /// <summary>What to put for the computation's thunk.</summary>
        public Term? Thunk { get; init; }

        public bool HasFound { get; private set; }

        public override Term Rewrite(Term term)
        {
            var isThunk = term is Term.Var or Term.Global && sought is { Head: Head.Force name, Stack: null } && evaluator.Conversion.SameStuck(evaluator.Eval(term), name.Thunk);
            var isSought = isThunk || (term is Term.At or Term.Force or Term.Apply && evaluator.Conversion.EqualComputations(evaluator.Machine.Load(term, Env.Empty), sought));
            HasFound |= isSought;
            return !isSought ? base.Rewrite(term) : Thunk is null ? term : isThunk ? Thunk : new Term.Force(Thunk);
        }
    }
}
