using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Printing;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Type formation: the paper's <c>fig:depcbpvtypes</c>.</summary>
internal sealed class TypeRules(Elaborator elaborator)
{
    public static readonly Value AnyType = new Value.Universe(Polarity.Value, 0);

    public Term ValueType(Expr expr, Scope scope) => elaborator.Recover((Rules: this, expr, scope), static at =>
    {
        var (type, polarity) = at.Rules.Either(at.expr, at.scope, Polarity.Value);
        return polarity == Polarity.Value ? type : throw new ElaborationException(TypeErrors.ComputationTypeAsValueType(at.expr.Span, TermPrinter.Print(type)));
    }, Typed.Error.Term);

    /// <summary>A computation type, with <c>F</c> put around a value type.</summary>
    public Term ComputationType(Expr expr, Scope scope) => elaborator.Recover(() =>
    {
        var (type, polarity) = Either(expr, scope, Polarity.Computation);
        return polarity == Polarity.Value && type is not Term.Error ? new Term.F(type) : type;
    }, new Term.Error());

    /// <summary>Declares parameters, each in the scope of those before it, and then the proof of a <c>requires</c>.</summary>
    public Binder[] Telescope(IReadOnlyList<ParameterSyntax> parameters, Expr? requires, ref Scope scope)
    {
        var binders = new List<Binder>();
        var names = new HashSet<string>();
        foreach (var (name, typeSyntax, isImplicit) in parameters)
        {
            if (name.Text != Binder.Unnamed && !names.Add(name.Text))
            {
                elaborator.Report(NameErrors.DeclaredTwice(name.Span, name.Text));
            }

            if (typeSyntax is null && !isImplicit)
            {
                elaborator.Report(TypeErrors.ParameterNeedsType(name.Span, name.Text));
            }

            var type = typeSyntax is not null ? ValueType(typeSyntax, scope) : isImplicit ? Builtins.Type : new Term.Error();
            binders.Add(new Binder(name.Text, type, isImplicit ? Plicity.Implicit : Plicity.Explicit, elaborator.Sorts.HoldsNoInformation(elaborator.Eval(type)), name.Span));
            scope = scope.With(elaborator.Context.Declare(binders[binders.Count - 1]).Binder);
        }

        if (requires is not null)
        {
            var condition = elaborator.Values.Check(requires, Value.BoolType, scope.ForType() with { Purpose = "a 'requires'" });
            binders.Add(elaborator.Context.Declare(new Binder(Binder.Unnamed, new Term.Data(Builtins.So, [condition]), Plicity.Proof, span: requires.Span)).Binder);
        }

        return [.. binders];
    }

    /// <summary>The signature of a <c>def</c>. Its parameters stay declared.</summary>
    public Signature Signature(DefSyntax def, Scope scope)
    {
        var parameters = Telescope(def.Parameters, def.Requires, ref scope);
        var row = def.Uses is null ? Builtins.Pure : Row(def.Uses, scope);
        var result = ComputationType(def.Result, scope with { TypeRow = row });
        var measure = def.Decreases is null ? null : elaborator.Values.Check(def.Decreases, Value.Int, scope.ForType() with { Purpose = "a 'decreases'" });
        return new Signature(parameters, result, row, measure) { Ensures = def.Ensures is null ? null : Postcondition(def.Ensures, result, scope) };
    }

    private Postcondition? Postcondition(Expr ensures, Term resultType, Scope scope)
    {
        if (elaborator.Force(elaborator.Eval(resultType)) is not Value.F returner)
        {
            elaborator.Report(resultType is Term.Error ? null : TypeErrors.MisplacedEnsures(ensures.Span));
            return null;
        }

        var result = elaborator.Context.Declare(elaborator.NewBinder("result", returner.Result, ensures.Span)).Binder;
        return new Postcondition(result, elaborator.Values.Check(ensures, Value.BoolType, scope.With(result).ForType() with { Purpose = "an 'ensures'" }));
    }

    public Term Row(Expr expr, Scope scope) => elaborator.Values.Check(expr, Value.Effects, scope.ForType() with { Purpose = null });

    /// <summary><c>r + r'</c>. The effects that are written out come before those of the variable, whichever side it is on.</summary>
    public Typed RowSum(Expr.Binary sum, Scope scope)
    {
        // An unknown row stays as it is written, since what it reduces to need not show its type.
        FlatRow Side(Expr side)
        {
            var written = elaborator.Eval(Row(side, scope));
            var row = elaborator.Flatten(written);
            return row is { Entries.Count: 0, Rest: Value.Variable } ? row with { Rest = written } : row;
        }

        var (left, right) = (Side(sum.Left), Side(sum.Right));
        if (left.Rest is { } first && right.Rest is { } second && !left.IsError && !right.IsError)
        {
            throw new ElaborationException(EffectErrors.TwoVariables(sum.Span, elaborator.Show(first), elaborator.Show(second)));
        }

        return new Typed(elaborator.Quote(new Value.Row([.. left.Entries, .. right.Entries], right.IsError ? right.Rest : left.Rest ?? right.Rest)), Value.Effects);
    }

    public Typed Sigma(Expr.Tuple tuple, Scope scope)
    {
        using var _ = elaborator.Context.Scope();
        return Formed(new Term.Sigma(Telescope(AsParameters(tuple.Items), null, ref scope)), Polarity.Value, tuple.Span);
    }

    public static List<ParameterSyntax> AsParameters(IEnumerable<TupleItem> items) =>
        [.. items.Select(item => new ParameterSyntax(item.Label ?? new Identifier(Binder.Unnamed, item.Value.Span), item.Value, IsImplicit: false))];

    public Typed Pi(Expr.Arrow arrow, Scope scope)
    {
        using var _ = elaborator.Context.Scope();
        var parameters = Telescope(arrow.Parameters, null, ref scope);
        return Formed(TermFactory.Pis(parameters, ComputationType(arrow.Result, scope)), Polarity.Computation, arrow.Span);
    }

    public Typed F(Expr result, Scope scope) => Formed(new Term.F(ValueType(result, scope)), Polarity.Computation, result.Span);

    /// <summary><c>U(B uses row)</c>, whose row may mention the parameters of <c>B</c>.</summary>
    public Typed U(Expr body, Scope scope)
    {
        using var _ = elaborator.Context.Scope();
        var (type, row) = body is Expr.Uses uses ? (uses.Type, uses.Row) : (body, null);
        var parameters = new List<Binder>();
        for (; type is Expr.Arrow arrow; type = arrow.Result)
        {
            parameters.AddRange(Telescope(arrow.Parameters, null, ref scope));
        }

        var effects = row is null ? Builtins.Pure : Row(row, scope);
        return Formed(TermFactory.ThunkType(parameters, ComputationType(type, scope with { TypeRow = effects }), effects), Polarity.Value, body.Span);
    }

    public Typed Id(Expr? typeSyntax, Expr left, Expr right, Scope scope)
    {
        var type = typeSyntax is null ? elaborator.Unknowns.ResultType(left.Span) : elaborator.Eval(ValueType(typeSyntax, scope));
        Term Side(Expr side) => elaborator.Values.Check(side, type, scope.ForType() with { Purpose = "a side of this Id" });
        var rightFirst = Application.Patience(left, scope) > Application.Patience(right, scope) ? Side(right) : null;
        var (first, second) = (Side(left), rightFirst ?? Side(right));
        return Formed(new Term.Id(elaborator.Quote(type), first, second), Polarity.Value, left.Span.To(right.Span));
    }

    public static void RefuseRepeats(IEnumerable<FieldSyntax> fields)
    {
        var seen = new HashSet<string>();
        if (fields.FirstOrDefault(field => !seen.Add(field.Name.Text)) is { Name: var repeated })
        {
            throw new ElaborationException(NameErrors.DeclaredTwice(repeated.Span, repeated.Text));
        }
    }

    /// <summary>A type with its universe. A part still to be inferred is taken to be small, and held to that later.</summary>
    public Typed Formed(Term type, Polarity polarity, Span span)
    {
        var (value, guesses) = (elaborator.Eval(type), elaborator.Sorts.Guesses);
        var universe = new Value.Universe(polarity, elaborator.Sorts.LevelOf(value));
        if (elaborator.Sorts.Guesses > guesses)
        {
            elaborator.Obligations.Later(() => elaborator.Sorts.LevelOf(value) is var level && level > universe.Level
                ? TotalityErrors.TooLarge(span, elaborator.Show(value), elaborator.Show(universe with { Level = level }), elaborator.Show(universe))
                : null);
        }

        return new Typed(type, universe);
    }

    /// <summary>A type of any level. One that branches is taken to be in the lowest universe, since its branches need an expected type.</summary>
    private (Term Type, Polarity Polarity) Either(Expr expr, Scope scope, Polarity due)
    {
        scope = scope.ForType();
        if (expr is Expr.If or Expr.Match or Expr.Block or Expr.Hole or Expr.Name { Id: Binder.Unnamed })
        {
            var polarity = expr is Expr.Name ? Polarity.Value : due;
            return (elaborator.Values.Check(expr, new Value.Universe(polarity, 0), scope), polarity);
        }

        var (term, sort) = elaborator.Values.Elaborate(expr, AnyType, scope);
        if (elaborator.Force(sort) is Value.Flexible)
        {
            elaborator.RequireFits(sort, AnyType, expr.Span, null);
        }

        return elaborator.Force(sort) switch
        {
            Value.Universe universe => (term, universe.Polarity),
            Value.Error => throw new ElaborationException(null),
            _ => throw new ElaborationException(TypeErrors.NotAType(expr.Span, elaborator.Show(sort))),
        };
    }
}
