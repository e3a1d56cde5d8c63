using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>
/// The connectives of the paper's <c>sec:conn</c>, and stacks. A computation that one of them holds is held as a thunk,
/// whose row is that of the enclosing <c>uses</c>.
/// </summary>
internal sealed class ConnectiveRules(Elaborator elaborator)
{
    /// <summary><c>Π^dep_i B_i</c> of <c>fig:addsigma</c>: each field's name stands for its thunk in the types after it.</summary>
    public Term Product(Expr.Interface product, Scope scope)
    {
        using var _ = elaborator.Context.Scope();
        TypeRules.RefuseRepeats(product.Fields);
        var fields = new List<Field>();
        foreach (var (name, syntax) in product.Fields)
        {
            var type = elaborator.Types.ComputationType(syntax, scope);
            fields.Add(new Field(name.Text, type) { Thunk = new Binder(name.Text, Thunk(type, scope), span: name.Span) });
            scope = fields[^1].Thunk is { } thunk ? scope.With(elaborator.Context.Declare(thunk).Binder) : scope;
        }

        return new Term.Product([.. fields.Select((field, i) =>
            field.Thunk is { } thunk && fields.Skip(i + 1).Any(later => Subterms.Mentions(later.Body, thunk)) ? field : field with { Thunk = null })]);
    }

    /// <summary><c>(x: A) * B</c>, the multiplicative sum <c>Σ^⊗_{FA} B</c>.</summary>
    public Term MultiplicativeSum(Expr.Binary sum, Scope scope)
    {
        using var _ = elaborator.Context.Scope();
        var items = sum.Left is Expr.Tuple tuple ? tuple.Items : [new TupleItem(null, sum.Left)];
        var values = elaborator.Types.Telescope(TypeRules.AsParameters(items), null, ref scope);
        return new Term.F(new Term.Sigma([.. values, Hole(sum.Right, scope)]));
    }

    /// <summary><c>B + C</c>: it returns whether the first is meant, and that one's thunk.</summary>
    public Term Sum(Expr.Binary sum, Scope scope)
    {
        var isFirst = new Binder("first", Builtins.BoolType);
        var (left, right) = (elaborator.Types.ComputationType(sum.Left, scope), elaborator.Types.ComputationType(sum.Right, scope));
        var level = Math.Max(elaborator.Sorts.LevelOf(elaborator.Eval(left)), elaborator.Sorts.LevelOf(elaborator.Eval(right)));
        var chosen = new Term.Run(TermFactory.If(new Term.Var(isFirst), new Term.Return(left), new Term.Return(right)), new Term.Universe(Polarity.Computation, level));
        return new Term.F(new Term.Sigma([isFirst, new Binder(Binder.Unnamed, Thunk(chosen, scope))]));
    }

    /// <summary><c>CId[B](M, N)</c>: it returns a proof that the two computations' thunks are equal.</summary>
    public Term Identity(Expr? type, Expr left, Expr right, Scope scope)
    {
        var computation = type is null ? elaborator.Quote(elaborator.Unknowns.ComputationType(left.Span)) : elaborator.Types.ComputationType(type, scope);
        var thunks = Thunk(computation, scope);
        Term Side(Expr side) => elaborator.Values.Check(new Expr.Thunk(side.Span, side), elaborator.Eval(thunks), scope.ForType() with { Purpose = "a side of this CId" });
        return new Term.F(new Term.Id(thunks, Side(left), Side(right)));
    }

    /// <summary><c>Stack(B, C uses row)</c>: the judgement <c>Γ; B ⊢ᵏ K : C</c> as a type, of functions that are linear in a thunk of <c>B</c>.</summary>
    public Term Stack(Expr hole, Expr result, Scope scope)
    {
        var (type, row) = result is Expr.Uses uses ? (uses.Type, elaborator.Types.Row(uses.Row, scope)) : (result, Builtins.Pure);
        scope = scope with { TypeRow = row };
        return TermFactory.ThunkType([Hole(hole, scope)], elaborator.Types.ComputationType(type, scope), row);
    }

    /// <summary>Checks, once inference is over, that a body is a stack with this hole.</summary>
    public void RequireLinear(Binder hole, Term body) => elaborator.Obligations.Later(() =>
    {
        // The hole has a prime in its name if the checker wrote the 'fn', around what the user wrote in its place.
        var linearity = new Linearity(elaborator.Evaluator, hole);
        return linearity.IsStack(body) ? null
            : linearity.UsesOnce(body) ? TypeErrors.PairAsStack(hole.Span)
            : hole.Name.EndsWith("'", StringComparison.Ordinal) ? TypeErrors.NotAStack(hole.Span)
            : TypeErrors.NotLinear(hole.Span, hole.Name);
    });

    /// <summary>The elimination rule of the multiplicative sum: a tuple pattern, whose arm is a stack in the last item.</summary>
    public void RequireOpened(Value type, Arm arm)
    {
        if (elaborator.Force(type) is not Value.Sigma { IsMultiplicative: true })
        {
            return;
        }

        if (arm.Pattern is Pattern.Tuple { Parts: [.., { Binder: var last }] })
        {
            elaborator.Obligations.Later(() =>
                new Linearity(elaborator.Evaluator, last).UsesOnce(arm.Body) ? null : TypeErrors.NotLinear(last.Span, last.Name));
        }
        else
        {
            elaborator.Report(TypeErrors.UnopenedSum(arm.Pattern.Binder.Span));
        }
    }

    public void RefuseUnopened(Value type, Span span)
    {
        if (elaborator.Force(type) is Value.Sigma { IsMultiplicative: true })
        {
            elaborator.Report(TypeErrors.UnopenedSum(span));
        }
    }

    /// <summary>The thunk of a field that another field's type mentions, which must keep within the row that the interface gave it.</summary>
    public Value FieldThunk(Term computation, FlatRow used, Value type, Span span)
    {
        var declared = ThunkTypes.RowOf(elaborator.Evaluator, (Value.U)elaborator.Force(type)).ToValue();
        return new RowEmbedding(elaborator.Evaluator, elaborator.Unifier).Embed(used.ToValue(), declared) is { Missing: null, Routings.Length: 0 }
            ? elaborator.Eval(new Term.Thunk(computation, elaborator.Quote(type)))
            : throw new ElaborationException(EffectErrors.FieldOutsideRow(span, elaborator.Printer.Show(used.ToValue()), elaborator.Printer.Show(declared)));
    }

    private Binder Hole(Expr type, Scope scope) => new(Binder.Unnamed, Thunk(elaborator.Types.ComputationType(type, scope), scope), span: type.Span) { IsLinear = true };

    private static Term Thunk(Term type, Scope scope) => TermFactory.ThunkType([], type, scope.TypeRow);
}
