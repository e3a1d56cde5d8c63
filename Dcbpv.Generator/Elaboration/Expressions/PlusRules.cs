using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>What dCBPV+ adds: the dependent Kleisli extension of <c>fig:vcdepterms</c>, and the coercions that it needs under effects.</summary>
internal sealed class PlusRules(Elaborator elaborator)
{
    /// <summary>How many results of one <c>choose</c> a coercion tries.</summary>
    private const int MostChoices = 256;

    /// <summary><c>M to x motive z => B in N</c>.</summary>
    public Term KleisliExtension(Expr.To to, MotiveSyntax syntax, Value expected, Scope scope)
    {
        RequirePlus("A 'motive'", syntax.Thunk.Span);
        var result = elaborator.Unknowns.ResultType(to.First.Span);
        var (first, row) = elaborator.Computations.Measured(to.First, new Value.F(result), scope with { Purpose = null });
        var thunk = ThunkBinder(syntax.Thunk, first is Term.Error ? new Value.Error() : result, row, to.First.Span, scope);
        Motive motive;
        using (elaborator.Context.Scope())
        {
            motive = new Motive(thunk, elaborator.Types.ComputationType(syntax.Type, scope.With(elaborator.Context.Declare(thunk).Binder)));
        }

        elaborator.RequireFits(At(motive, elaborator.Eval(new Term.Thunk(first, thunk.Type))), expected, syntax.Type.Span, scope.Purpose);
        var variable = elaborator.Context.Declare(elaborator.NewBinder(to.Variable.Text, result, to.Variable.Span)).Binder;
        var rest = elaborator.Computations.Check(to.Rest, At(motive, elaborator.Refinement.HasReturned(first, motive, variable)), scope.With(variable) with { Purpose = "the motive" });
        return new Term.To(first, variable, rest) { Motive = motive };
    }

    /// <summary>The <c>z</c> of a dependent sequencing, once it is seen that a type may depend on a computation with this row.</summary>
    public Binder ThunkBinder(Identifier name, Value result, FlatRow row, Span span, Scope scope)
    {
        DependOn(row, span, scope);
        return elaborator.NewBinder(name.Text, new Value.U(new Value.Uses(new Value.F(result), row.ToValue())), name.Span);
    }

    public void DependOn(FlatRow row, Span span, Scope scope)
    {
        row.Effects().ToList().ForEach(effect => elaborator.Schedule.NeedMembers(effect, span));
        if (!row.CannotResume)
        {
            UseCoerce($"A type that depends on this computation, which can resume from {elaborator.Printer.Show(row.ToValue())},", span, scope);
        }
    }

    /// <summary><c>coerce N</c>.</summary>
    public Term Coerce(Expr.Coerce coerce, Value expected, Scope scope)
    {
        RequirePlus("'coerce'", coerce.Span);
        UseCoerce("'coerce'", coerce.Span, scope);
        var from = elaborator.Unknowns.ComputationType(coerce.Span);
        var body = elaborator.Computations.Check(coerce.Operand, from, scope with { Purpose = null });
        var coercibility = new Coercibility(elaborator.Evaluator, elaborator.Unifier, type => Answers(type, coerce.Span));
        if (body is Term.Error || !coercibility.Coerces(from, expected))
        {
            throw new ElaborationException(body is Term.Error ? null : TypeErrors.NoCoercion(coerce.Span, elaborator.Show(from), elaborator.Show(expected)));
        }

        return new Term.Annotated(body, elaborator.Quote(expected)) { Coercion = new Coercion(elaborator.Quote(from), [.. coercibility.Used.Select(elaborator.Quote)]) };
    }

    private Value At(Motive motive, Value thunk) => elaborator.Evaluator.Eval(motive.Type, Env.Empty.With(motive.Thunk, thunk));

    private void RequirePlus(string what, Span span)
    {
        if (elaborator.Module.Calculus == Calculus.Minus)
        {
            throw new ElaborationException(TypeErrors.NeedsPlus(span, what));
        }
    }

    private void UseCoerce(string what, Span span, Scope scope)
    {
        elaborator.Module.NeedsCoerce = true;
        elaborator.Effects.Use(new Value.Row([new EffectValue(Builtins.Coerce, [])], null), what, span, scope);
    }

    /// <summary>The results that an operation might give: each of a finite type's, or else an unknown for the comparison to find.</summary>
    private IEnumerable<Value> Answers(Value type, Span span)
    {
        switch (elaborator.Force(type))
        {
            case Value.Sigma { Items.Length: 0 }:
                return [elaborator.Eval(Builtins.Unit)];
            case Value.Data { Arguments.Length: 0, Declaration.Constructors: var constructors } when constructors.All(constructor => constructor.Fields.Length == 0):
                return constructors.Select(constructor => new Value.Construct(constructor, [], []));
            case Value.Data { Declaration: { Name: "Fin", Origin.Module: Builtins.PreludeName, Constructors: [var fin] }, Arguments: [var size] }
                when elaborator.Force(size) is Value.Number { Amount: var count } && count <= MostChoices:
                return Enumerable.Range(0, (int)count).Select(i => new Value.Number(i)).Select(choice => new Value.Construct(
                    fin, [size], [choice, new Value.Proof(new Closure(fin.Fields[1].Type, Env.Empty.With(fin.Data.Parameters[0], size).With(fin.Fields[0], choice)))]));
            default:
                return [elaborator.Unknowns.Guess(type, span)];
        }
    }
}
