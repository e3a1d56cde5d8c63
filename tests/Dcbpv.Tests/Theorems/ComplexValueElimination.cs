using Dcbpv.Generator.Core;
using static Dcbpv.Generator.Core.Term;

namespace Dcbpv.Tests.Theorems;

/// <summary>
/// The paper's <c>M ↦ M̃</c>: every complex value <c>run M</c> outside types is computed just before the computation that holds it.
/// </summary>
/// <param name="sequence">
/// Builds <c>M to x in N</c> for a total <c>M</c>. Its typing is <c>fig:dcbpvextrarule</c>, which the core writes <c>let x be run M in N</c>.
/// </param>
internal sealed class ComplexValueElimination(Func<Term, Binder, Term, Term> sequence)
{
    public static readonly ComplexValueElimination ByExtraRule = new((first, variable, rest) => new Let(variable, new Run(first, variable.Type), rest));

    public static readonly ComplexValueElimination BySequencing = new((first, variable, rest) => new To(first, variable, rest));

    /// <summary>Whether a complex value stands anywhere that the machine may reach.</summary>
    public static bool HasComplexValue(Term term) => term is Run || Reachable(term).Any(HasComplexValue);

    public Term Computation(Term term)
    {
        var pending = new List<(Term First, Binder Variable)>();
        Term Simple(Term value) => Value(value, pending);
        var rest = term switch
        {
            Return t => new Return(Simple(t.Value)),
            Force t => new Force(Simple(t.Value)),
            Apply t => t with { Function = Computation(t.Function), Argument = t.Plicity == Plicity.Explicit ? Simple(t.Argument) : t.Argument },
            Let t => t with { Value = Simple(t.Value), Body = Computation(t.Body) },
            Term.Match t => t with { Scrutinee = Simple(t.Scrutinee), Arms = [.. t.Arms.Select(arm => arm with { Body = Computation(arm.Body) })] },
            Perform t => t with { Arguments = Values(t.Arguments, t.Operation.Parameters, pending) },
            Handle t => new Handle(Computation(t.Body), [.. t.InitialState.Select(Simple)], t.Handler with
            {
                OnReturn = Computation(t.Handler.OnReturn),
                Clauses = [.. t.Handler.Clauses.Select(clause => clause with { Body = Computation(clause.Body) })],
            }),
            To t => t with { First = Computation(t.First), Rest = Computation(t.Rest) },
            LetRec t => new LetRec([.. t.Definitions.Select(local => local with { Body = Computation(local.Body) })], Computation(t.Body)),
            Lambda t => t with { Body = Computation(t.Body) },
            Term.Object t => new Term.Object([.. t.Fields.Select(field => field with { Body = Computation(field.Body) })]),
            Project t => t with { Target = Computation(t.Target) },
            Mu t => t with { Body = Computation(t.Body) },
            Mask t => t with { Body = Computation(t.Body) },
            Annotated t => t with { Body = Computation(t.Body) },
            At t => Computation(t.Body),
            _ => term,
        };
        return Enumerable.Reverse(pending).Aggregate(rest, (inner, step) => sequence(step.First, step.Variable, inner));
    }

    private static IEnumerable<Term> Reachable(Term term) => term switch
    {
        Erased => [],
        Apply { Plicity: not Plicity.Explicit } t => [t.Function],
        Construct t => t.Arguments.Where((_, i) => t.Constructor.Fields[i].Plicity == Plicity.Explicit),
        Perform t => t.Arguments.Where((_, i) => t.Operation.Parameters[i].Plicity == Plicity.Explicit),
        _ => Subterms.Parts(term),
    };

    private Term Value(Term value, List<(Term, Binder)> pending)
    {
        switch (value)
        {
            case Run run:
                var result = new Binder("result", run.Type);
                pending.Add((Computation(run.Computation), result));
                return new Var(result);

            // The right side must not be computed unless it is reached.
            case Operate { Operator: Operator.And or Operator.Or, Operands: [var left, var right] } logical when HasComplexValue(right):
                var (reached, skipped) = (new Return(right), new Return(TermFactory.Bool(logical.Operator == Operator.Or)));
                return Value(new Run(logical.Operator == Operator.And ? TermFactory.If(left, reached, skipped) : TermFactory.If(left, skipped, reached), Builtins.BoolType), pending);
        }

        return value switch
        {
            Operate t => t with { Operands = [.. t.Operands.Select(operand => Value(operand, pending))] },
            Term.Tuple t => t with { Items = [.. t.Items.Select(item => Value(item, pending))] },
            Construct t => t with { Arguments = Values(t.Arguments, t.Constructor.Fields, pending) },
            Thunk t => t with { Body = Computation(t.Body) },
            Annotated t => t with { Body = Value(t.Body, pending) },
            At t => Value(t.Body, pending),
            _ => value,
        };
    }

    private Term[] Values(Term[] values, Binder[] slots, List<(Term, Binder)> pending) =>
        [.. values.Zip(slots, (value, slot) => slot.Plicity == Plicity.Explicit ? Value(value, pending) : value)];
}
