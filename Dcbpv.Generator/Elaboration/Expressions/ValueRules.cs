using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>The judgement <c>Γ ⊢ᵛ V : A</c> of the paper's <c>fig:vcdepterms</c>, complex values included.</summary>
internal sealed class ValueRules(Elaborator elaborator)
{
    private const int MostNamesInHole = 12;

    public Term Check(Expr expr, Value expected, Scope scope) =>
        elaborator.Recover((Rules: this, expr, expected, scope), static at => at.Rules.CheckOrGiveUp(at.expr, at.expected, at.scope), Typed.Error.Term);

    public Typed Infer(Expr expr, Scope scope) => elaborator.Recover((Rules: this, expr, scope), static at => at.Rules.InferOrGiveUp(at.expr, at.scope), Typed.Error);

    /// <summary>Elaborates with the expected type as a guide, and leaves it to the caller to compare the two.</summary>
    public Typed Elaborate(Expr expr, Value? expected, Scope scope)
    {
        scope = scope.ForValue(scope.Purpose);
        var wanted = expected is null ? null : elaborator.Force(expected);
        return elaborator.Strategy?.AsValue(expr, expected, scope) ?? expr switch
        {
            Expr.Missing => throw new ElaborationException(null),
            Elaborated elaborated => elaborated.Value,
            Expr.Hole hole => throw Hole(hole, expected, scope),
            Expr.Name or Expr.Member or Expr.Call => elaborator.Calls.AsValue(expr, expected, scope),
            Expr.Number number => new Typed(new Term.Number(number.Value), number.Value.Sign >= 0 && wanted is Value.Primitive { Kind: PrimitiveType.Nat } ? Value.Nat : Value.Int),
            Expr.Double real => new Typed(Reals.Literal(real.Value), Value.DoubleType),
            Expr.Decimal real => new Typed(Reals.Literal(real.Value), Value.DecimalType),
            Expr.Char letter => new Typed(new Term.Annotated(new Term.Number((int)letter.Value), Builtins.Char), Value.CharType),
            Expr.Interpolation interpolation => new Conversions(elaborator).Interpolate(interpolation, scope),
            Expr.Text text => new Typed(new Term.Text(text.Value), Value.String),
            Expr.Bool truth => new Typed(TermFactory.Bool(truth.Value), Value.BoolType),
            Expr.Tuple tuple when wanted is Value.Universe => elaborator.Types.Sigma(tuple, scope),
            Expr.Tuple tuple => wanted is Value.Sigma sigma && sigma.Items.Length == tuple.Items.Count ? CheckTuple(tuple, sigma, expected ?? sigma, scope) : InferTuple(tuple, scope),
            Expr.List list => List(list, wanted, scope),
            Expr.Binary { Operator: BinaryOperator.Add } sum when wanted is Value.Primitive { Kind: PrimitiveType.Effects } => elaborator.Types.RowSum(sum, scope),
            Expr.Binary { Operator: BinaryOperator.Add } sum when wanted is Value.Universe => elaborator.Types.Formed(elaborator.Connectives.Sum(sum, scope), Polarity.Computation, expr.Span),
            Expr.Binary { Operator: BinaryOperator.Multiply } sum when wanted is Value.Universe => elaborator.Types.Formed(elaborator.Connectives.MultiplicativeSum(sum, scope), Polarity.Computation, expr.Span),
            Expr.Unary or Expr.Binary => elaborator.Operators.Elaborate(expr, wanted, scope),
            Expr.Arrow arrow => elaborator.Types.Pi(arrow, scope),
            Expr.Interface product => elaborator.Types.Formed(elaborator.Connectives.Product(product, scope), Polarity.Computation, expr.Span),
            Expr.Uses => throw new ElaborationException(TypeErrors.MisplacedUses(expr.Span)),
            Expr.Thunk thunk => elaborator.Functions.Thunk(thunk.Body, expected, scope),
            Expr.Fn { Parameters.Count: 0 } delayed => elaborator.Functions.Thunk(delayed.Body, expected, scope),
            Expr.Fn or Expr.Object => elaborator.Functions.Thunk(expr, expected, scope),
            Expr.Do run => Hoist(run.Operand, run.Span, expected, scope),
            _ when elaborator.DoFinder.HasDo(expr) => Hoist(expr, expr.Span, expected, scope),
            _ => Complex(expr, expected, scope),
        };
    }

    /// <summary><c>do M</c>: binds the result before the enclosing statement, and stands for it.</summary>
    public Typed Hoist(Expr computation, Span span, Value? expected, Scope scope)
    {
        var hoisting = scope.Hoisting ?? throw new ElaborationException(EffectErrors.MisplacedDo(span));
        var type = expected ?? elaborator.Unknowns.ResultType(span);
        var mark = elaborator.Erasure.Mark;
        var binder = elaborator.Computations.Sequence(computation, type, Binder.Unnamed, span, scope.ForDo(hoisting), hoisting, hoisting.Serial);

        // It runs before the statement, even if the expression that it stood in turns out to be erased.
        var restore = elaborator.Erasure.SetAsideSince(mark);
        hoisting.Add(rest =>
        {
            restore();
            return rest;
        });
        return new Typed(new Term.Var(binder), elaborator.Eval(binder.Type));
    }

    public ElaborationException Hole(Expr.Hole hole, Value? expected, Scope scope)
    {
        var locals = scope.Locals.Values.Select(elaborator.Context.VariableOf).OrderByDescending(variable => variable.Serial).Take(MostNamesInHole).Reverse();
        return new ElaborationException(TypeErrors.Unfilled(
            hole.Span,
            hole.Label,
            expected is null || elaborator.Force(expected) is Value.Flexible ? "a value of any type" : elaborator.Show(expected),
            [.. locals.Select(variable => $"{variable.Binder.Name}: {elaborator.Printer.Show(elaborator.Evaluator.TypeOf(variable))}")]));
    }

    private Term CheckOrGiveUp(Expr expr, Value expected, Scope scope)
    {
        if (elaborator.Force(expected) is Value.Error)
        {
            throw new ElaborationException(null);
        }

        var mark = elaborator.Erasure.Mark;
        var term = elaborator.Coercions.ToType(Elaborate(expr, expected, scope), expected, expr, scope);
        return EraseIfUninformative(term, expected, mark, scope);
    }

    private Typed InferOrGiveUp(Expr expr, Scope scope)
    {
        var mark = elaborator.Erasure.Mark;
        var (term, type) = Elaborate(expr, null, scope);
        return new Typed(EraseIfUninformative(term, type, mark, scope), type);
    }

    /// <summary>A total computation standing as a value.</summary>
    private Typed Complex(Expr computation, Value? expected, Scope scope)
    {
        var type = expected ?? elaborator.Unknowns.ResultType(computation.Span);
        var construct = computation switch
        {
            Expr.Handle => "a 'handle'",
            Expr.Mask => "a 'mask'",
            Expr.To => "a 'to'",
            _ => null,
        };
        var hidden = scope.Hoisting is { } hoisting && (construct is not null || scope.Hidden is null) ? (construct ?? "", hoisting.Row) : scope.Hidden;
        var term = elaborator.Computations.Check(computation, new Value.F(type), scope with { Hidden = hidden });
        return new Typed(new Term.Run(term, elaborator.Quote(type)), elaborator.Evaluator.ResolveMetas(type));
    }

    private Term EraseIfUninformative(Term term, Value type, int mark, Scope scope)
    {
        if (scope.IsErased || !elaborator.Sorts.HoldsNoInformation(type))
        {
            return term;
        }

        elaborator.Erasure.ForgetSince(mark);
        return term is Term.Erased ? term : new Term.Erased(term);
    }

    private Typed CheckTuple(Expr.Tuple tuple, Value.Sigma sigma, Value type, Scope scope)
    {
        var env = sigma.Env;
        var items = new Term[sigma.Items.Length];
        for (var i = 0; i < items.Length; i++)
        {
            var binder = sigma.Items[i];
            if (tuple.Items[i].Label is { } label && label.Text != binder.Name)
            {
                elaborator.Report(TypeErrors.MisplacedLabel(label.Span, label.Text, binder.Name == Binder.Unnamed ? null : binder.Name));
            }

            items[i] = Check(tuple.Items[i].Value, elaborator.Evaluator.Eval(binder.Type, env), scope with { Purpose = $"item {i + 1} of this tuple" });
            env = env.With(binder, elaborator.Eval(items[i]));
        }

        return new Typed(new Term.Tuple(items, elaborator.Quote(type)), type);
    }

    private Typed InferTuple(Expr.Tuple tuple, Scope scope)
    {
        var items = tuple.Items.Select(item => Infer(item.Value, scope)).ToList();
        var type = new Term.Sigma([.. items.Zip(tuple.Items, (item, syntax) => elaborator.NewBinder(syntax.Label?.Text ?? Binder.Unnamed, item.Type, syntax.Value.Span))]);
        return new Typed(new Term.Tuple([.. items.Select(item => item.Term)], type), elaborator.Eval(type));
    }

    private Typed List(Expr.List literal, Value? wanted, Scope scope)
    {
        var list = elaborator.Module.List;
        if (wanted is Value.Data { Declaration: { IsArray: true, Constructors: [var ofList] }, Arguments: var itemOfArray })
        {
            return new Typed(new Term.Construct(ofList, [elaborator.Quote(itemOfArray[0])], [List(literal, new Value.Data(list, itemOfArray), scope).Term]), wanted);
        }

        if (wanted is Value.Data { Declaration: var other } && other != list && ListSyntax.Suits(other))
        {
            // A wrong length shows as a mismatch in a constructor that the user did not write.
            var (end, before) = (literal.Span.End, elaborator.Problems.Count);
            var built = Check(ListSyntax.AsConstructors(literal, other), wanted, scope);
            if (elaborator.Problems.Skip(before).FirstOrDefault(problem => problem.Kind == TypeErrors.Mismatch && problem.Span.End == end) is { } length)
            {
                elaborator.Problems[elaborator.Problems.IndexOf(length)] = TypeErrors.ItemCount(literal.Span, elaborator.Show(wanted), literal.Items.Count);
            }

            return new Typed(built, wanted);
        }

        var given = wanted is Value.Data data && data.Declaration == list ? data.Arguments[0] : null;
        var common = given is null ? elaborator.Unknowns.Argument(TypeRules.AnyType, literal.Span, "the type of this list's items", "annotate the list with its type") : null;
        var itemType = common?.Value ?? given ?? new Value.Error();
        common?.Widens = true;

        // An item that shows its type goes first, unless that would reorder a `do`.
        var items = new Term[literal.Items.Count];
        var order = Enumerable.Range(0, items.Length);
        foreach (var i in elaborator.Force(itemType) is Value.Flexible ? order.OrderBy(i => Application.Patience(literal.Items[i], scope)) : order)
        {
            items[i] = Check(literal.Items[i], itemType, scope with { Purpose = "an item of this list" });
        }

        common?.Widens = false;
        Term[] parameters = [elaborator.Quote(itemType)];
        Term empty = new Term.Construct(list.Constructors[0], parameters, []);
        return new Typed(Enumerable.Reverse(items).Aggregate(empty, (tail, head) => new Term.Construct(list.Constructors[1], parameters, [head, tail])), new Value.Data(list, [itemType]));
    }
}
