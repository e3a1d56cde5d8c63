using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>The judgement <c>Γ ⊢ᶜ M : B</c> of the paper's <c>fig:vcdepterms</c> and <c>fig:effects</c>. A type is inferred by checking against an unknown.</summary>
internal sealed class ComputationRules(Elaborator elaborator)
{
    /// <summary>Checks a statement, an arm or a body: a place where the <c>do</c>s inside it run.</summary>
    public Term Check(Expr expr, Value expected, Scope scope) => elaborator.Recover(() =>
    {
        using var _ = elaborator.Context.Scope();
        var hoisting = new Hoisting(scope.Allowed, elaborator.Context.NextSerial()) { Expected = expected };
        var (erasedUses, effects) = (elaborator.Erasure.Mark, scope.Tally.Count);
        var term = hoisting.Around(new Term.At(expr.Span, Elaborate(expr, expected, scope with { Hoisting = hoisting })));

        // A total proof in the midst of run-time code may use erased variables, and is then erased with them.
        if (elaborator.Erasure.Mark > erasedUses && scope.Tally.Count == effects && elaborator.Force(expected) is Value.F returner && elaborator.Sorts.HoldsNoInformation(returner.Result))
        {
            elaborator.Erasure.ForgetSince(erasedUses);
            return new Term.Return(new Term.Erased(new Term.Run(term, elaborator.Quote(returner.Result))));
        }

        return term;
    }, new Term.Error());

    /// <summary>Checks a computation, and finds how much of the allowed row it uses.</summary>
    public (Term Computation, FlatRow Row) Measured(Expr expr, Value expected, Scope scope)
    {
        var tally = new EffectTally();
        return (Check(expr, expected, scope with { Tally = tally }), scope.Tally.Add(tally, elaborator.Flatten(scope.Allowed)));
    }

    /// <summary>The first half of <c>M to x in N</c>: declares <c>x</c> and leaves the binding to go around <c>N</c>.</summary>
    public Binder Sequence(Expr first, Value type, string name, Span span, Scope scope, Hoisting bindings, int? serial = null)
    {
        var (computation, row) = Measured(first, new Value.F(type), scope);
        if (name != Binder.Unnamed || serial is null)
        {
            elaborator.Connectives.RefuseUnopened(type, span);
        }

        return Bind(computation, row, computation is Term.Error ? new Value.Error() : type, name, span, bindings, serial);
    }

    /// <summary>The type that a value has if it is returned where a computation type is expected, or null if none is.</summary>
    public Value? ResultOf(Value expected, Span span)
    {
        if (elaborator.Force(expected) is Value.Flexible)
        {
            var result = elaborator.Unknowns.ResultType(span);
            elaborator.RequireFits(new Value.F(result), expected, span, null);
        }

        return (elaborator.Force(expected) as Value.F)?.Result;
    }

    /// <summary>Makes a value, already elaborated, the result of a computation.</summary>
    public Term Return(Typed value, Value expected, Expr source, Scope scope) => ResultOf(expected, source.Span) is { } result
        ? new Term.Return(elaborator.Values.Check(new Elaborated(source.Span, value), result, scope))
        : throw NotAComputation(value.Type, expected, source.Span);

    /// <summary>Makes a computation of one type do where another is expected, by coercing its result if need be.</summary>
    public Term ToType(Term computation, Value actual, bool isTotal, Value expected, Expr source, Scope scope)
    {
        if (elaborator.Force(actual) is not Value.F found || elaborator.Force(expected) is not Value.F due)
        {
            elaborator.RequireFits(actual, expected, source.Span, scope.Purpose);
            return computation;
        }

        if (elaborator.Coercions.MayFit(found, due, source.Span, scope.Purpose))
        {
            return computation;
        }

        var binding = new Hoisting(scope.Allowed, 0);
        var result = new Typed(new Term.Var(Bind(computation, isTotal ? FlatRow.Pure : elaborator.Flatten(scope.Allowed), found.Result, Binder.Unnamed, source.Span, binding, null)), found.Result);
        return binding.Around(new Term.Return(elaborator.Coercions.ToType(result, due.Result, source, scope)));
    }

    /// <summary>Checks a computation whose <c>do</c>s run where those of the enclosing one do.</summary>
    public Term Elaborate(Expr expr, Value expected, Scope scope)
    {
        var wanted = elaborator.Force(expected);
        if (wanted is Value.Pi { Parameter.Plicity: not Plicity.Explicit } implicitPi && (expr is Source inside ? inside.Term : expr) is not Expr.Fn { Parameters: [{ IsImplicit: true }, ..] })
        {
            return elaborator.Functions.Lambda(null, implicitPi, scope, (codomain, inner) => Check(expr, codomain, inner));
        }

        return expr switch
        {
            _ when wanted is Value.Error => throw new ElaborationException(null),
            Expr.Missing => throw new ElaborationException(null),
            Source source when elaborator.Strategy is { } strategy => strategy.AsComputation(source.Term, expected, scope),
            Expr.Hole hole => throw elaborator.Values.Hole(hole, wanted is Value.F returner ? returner.Result : expected, scope),
            Expr.Name or Expr.Member or Expr.Call or Expr.Force => elaborator.Calls.AsComputation(expr, expected, scope),
            Expr.Block block => elaborator.Blocks.Check(block, expected, scope),
            Expr.If conditional => elaborator.Matches.If(conditional, expected, scope),
            Expr.Match match => elaborator.Matches.Match(match, expected, scope),
            Expr.Fn { Parameters.Count: > 0 } function when wanted is Value.Pi or Value.Flexible => elaborator.Functions.Fn(function, expected, scope),
            Expr.Object fields when wanted is Value.Product or Value.Flexible => elaborator.Functions.Object(fields, expected, scope),
            Expr.To { Motive: { } motive } to => elaborator.Plus.KleisliExtension(to, motive, expected, scope),
            Expr.Coerce coerce => elaborator.Plus.Coerce(coerce, expected, scope),
            Expr.To to => To(to, expected, scope),
            Expr.Mu mu => Mu(mu, expected, scope),
            Expr.Handle handle => new HandlerRules(elaborator, handle, scope).Check(expected),
            Expr.Mask mask => elaborator.Effects.Mask(mask, expected, scope),

            // M to x in return x = M, which keeps a final call a tail call.
            Expr.Do run when ResultOf(expected, expr.Span) is not null => Elaborate(run.Operand, expected, scope),
            Expr.Return { Operand: Expr.Do run } => Elaborate(run, expected, scope),
            Expr.Return returned => Return(returned.Operand, expected, scope),
            _ => Return(expr, expected, scope),
        };
    }

    private Term.Return Return(Expr value, Value expected, Scope scope) => ResultOf(expected, value.Span) is { } result
        ? new Term.Return(elaborator.Values.Check(value, result, scope))
        : throw NotAComputation(elaborator.Values.Infer(value, scope).Type, expected, value.Span);

    private ElaborationException NotAComputation(Value found, Value expected, Span span) => new(elaborator.Force(found) is Value.Error
        ? null
        : TypeErrors.ValueAsComputation(span, elaborator.Show(expected), elaborator.Show(found), elaborator.Force(found) is Value.U));

    /// <summary>Sequencing in dCBPV-: the expected type comes from outside, so it cannot mention the variable.</summary>
    private Term To(Expr.To to, Value expected, Scope scope)
    {
        var binding = new Hoisting(scope.Allowed, 0);
        var variable = Sequence(to.First, elaborator.Unknowns.ResultType(to.First.Span), to.Variable.Text, to.Variable.Span, scope with { Purpose = null }, binding);
        return binding.Around(Check(to.Rest, expected, scope.With(variable)));
    }

    /// <summary>A total computation equals <c>return V</c> for its complex value, so by <c>fig:dcbpvextrarule</c> what follows may depend on it.</summary>
    public Binder Bind(Term computation, FlatRow row, Value type, string name, Span span, Hoisting bindings, int? serial)
    {
        var binder = elaborator.NewBinder(name, type, span);
        if (!row.IsPure)
        {
            elaborator.Printer.NameResult(binder, computation);
            bindings.Add(new Sequenced(computation, elaborator.Context.Declare(binder, null, serial).Binder, row));
            elaborator.Refinement.AssumePromise(computation, elaborator.Context.VariableOf(binder));
            return binder;
        }

        var value = new Term.Run(computation, binder.Type);
        elaborator.Context.Declare(binder, elaborator.Eval(value), serial);
        bindings.Add(rest => new Term.Let(binder, binder.IsErased ? new Term.Erased(value) : value, rest));
        return binder;
    }

    private Term.Mu Mu(Expr.Mu mu, Value expected, Scope scope)
    {
        elaborator.Effects.Use(new Value.Row([new EffectValue(Builtins.Div, [])], null), "'mu'", mu.Self.Span, scope);
        scope.Tally.UseAll();
        elaborator.Unknowns.Fix(expected);
        var self = elaborator.NewBinder(mu.Self.Text, new Value.U(new Value.Uses(expected, scope.Allowed)), mu.Self.Span);
        elaborator.Context.Declare(self);
        return new Term.Mu(self, Check(mu.Body, expected, scope.With(self)));
    }
}
