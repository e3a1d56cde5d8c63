using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>
/// The part of both translations that follows types: a variable that holds a thunk is forced, a term that is due as a thunk is suspended,
/// and any other is sequenced. What comes out is checked by the ordinary rules.
/// </summary>
internal sealed class StrategyRules(Elaborator elaborator, Translation translation)
{
    public DependentSequencing Sequencing { get; } = new(elaborator);

    /// <summary>The value that a piece of the source stands for, or null if the expression is not such a piece.</summary>
    public Typed? AsValue(Expr expr, Value? expected, Scope scope) => expr switch
    {
        Source source => Argument(source.Term, expected, scope),
        SourceType type => elaborator.Values.Elaborate(translation.Type(type.Type, type.Polarity), expected, scope),
        ThunkType thunk => elaborator.Types.U(new Expr.Uses(expr.Span, thunk.Computation, new ModuleRow(expr.Span)), scope),
        ThunkIdentity identity => Identity(identity, scope),
        ModuleRow => new Typed(Row(), Value.Effects),
        _ => null,
    };

    public Term AsComputation(Expr term, Value expected, Scope scope)
    {
        switch (term)
        {
            case var _ when elaborator.Force(expected) is Value.F { Result: var result } && elaborator.Force(result) is Value.Universe && term is not (Expr.If or Expr.Match or Expr.Block):
                return new Term.Return(elaborator.Values.Check(new Source(term), result, scope));
            case Expr.Name name when IsSuspended(name, scope):
                return elaborator.Computations.Elaborate(new Expr.Force(term.Span, term), expected, scope);

            // In a type each variable stays a `return x` that is sequenced, so that any term can be put in its place.
            case Expr.Name name when scope.IsErased && scope.Locals.ContainsKey(name.Id):
                scope.Tally.UseAll();
                break;
            case Expr.Match match:
                return Eliminate(match.Scrutinee, null, value => (Expr.Match)translation.Term(match) with { Scrutinee = value }, expected, scope);
            case Expr.If conditional:
                return Eliminate(conditional.Condition, Value.BoolType, value => (Expr.If)translation.Term(conditional) with { Condition = value }, expected, scope);
            case Expr.Block { Statements: [Statement.Let let, ..] } block when Runs(let):
                var layer = (Statement.Let)((Expr.Block)translation.Term(block with { Statements = [let] })).Statements[0];
                var rest = new Source(block with { Statements = [.. block.Statements.Skip(1)] });
                var type = layer.Type is null ? null : elaborator.Eval(elaborator.Types.ValueType(layer.Type, scope));
                return Eliminate(let.Value, type, value => new Expr.Block(block.Span, [layer with { Value = value, Type = null }], rest), expected, scope);
            case Expr.Block block when block.Statements.TakeWhile(statement => statement is not Statement.Let let || !Runs(let)).Count() is var plain && plain < block.Statements.Count:
                var before = (Expr.Block)translation.Term(block with { Statements = [.. block.Statements.Take(plain)] });
                return elaborator.Computations.Elaborate(before with { Result = new Source(block with { Statements = [.. block.Statements.Skip(plain)] }) }, expected, scope);
            case Expr.Call or Expr.Member:
                var callee = new Hoisting(scope.Allowed, scope.Hoisting?.Serial ?? 0);
                return callee.Around(elaborator.Computations.Elaborate(Spine(term, scope, callee), expected, scope));
        }

        return elaborator.Computations.Elaborate(translation.Term(term), expected, scope);
    }

    private bool Runs(Statement.Let let) => !translation.SuspendsUnknown || let.Pattern is not PatternSyntax.Name { Text: not "refl" };

    private Typed Argument(Expr term, Value? expected, Scope scope)
    {
        var wanted = expected is null ? null : elaborator.Force(expected);
        if (wanted is Value.Universe or Value.Primitive { Kind: PrimitiveType.Effects })
        {
            return elaborator.Values.Elaborate(wanted is Value.Universe universe ? translation.Type(term, universe.Polarity) : term, expected, scope);
        }

        if (wanted is Value.U thunk ? translation.Suspends(elaborator.Force(ThunkTypes.Open(thunk.Body).Type)) : wanted is Value.Flexible && translation.SuspendsUnknown)
        {
            return elaborator.Functions.Thunk(new Source(term), expected, scope);
        }

        // return V to x in N = N[V/x], so what is a value already needs no sequencing.
        Sequencing.Expecting(expected, scope);
        var isValue = term is Expr.Number or Expr.Text or Expr.Bool or Expr.Fn or Expr.Object or Expr.Hole or Expr.Missing
            || (term is Expr.Name name && !IsSuspended(name, scope) && !(scope.IsErased && scope.Hoisting is not null && scope.Locals.ContainsKey(name.Id)));
        return isValue || scope.Hoisting is null ? elaborator.Values.Elaborate(translation.Term(term), expected, scope) : elaborator.Values.Hoist(new Source(term), term.Span, expected, scope);
    }

    /// <summary>
    /// By value a function that has to be computed is computed after its arguments, as in the figure, so its binding goes to <paramref name="late"/>.
    /// By name it is simply run.
    /// </summary>
    private Expr Spine(Expr term, Scope scope, Hoisting late)
    {
        var target = term is Expr.Call call ? call.Callee : ((Expr.Member)term).Target;
        var layer = translation.Term(term);
        Expr With(Expr head) => layer is Expr.Call applied ? applied with { Callee = head } : (Expr.Member)layer with { Target = head };

        if (target is Expr.Call { IsImplicit: true } || (target is Expr.Call or Expr.Member && (translation.SuspendsUnknown || IsQualifiedName(target, scope))))
        {
            return With(Spine(target, scope, late));
        }

        if (target is Expr.Name name && (translation.SuspendsUnknown || !scope.Locals.ContainsKey(name.Id) || term is Expr.Call { Arguments.Count: 0 } || !IsSuspended(name, scope)))
        {
            return layer;
        }

        if (translation.SuspendsUnknown)
        {
            return With(new Expr.Block(target.Span, [], new Source(target)));
        }

        if (layer is not Expr.Call { IsImplicit: false } || scope.Hoisting is null)
        {
            return With(new Source(target));
        }

        // It is checked first, since its type guides the arguments, but they may assume nothing of its having run.
        using var _ = elaborator.Context.Scope();
        return With(new Elaborated(target.Span, elaborator.Values.Infer(new Source(target), scope.ForValue(null) with { Hoisting = late })) { Written = target });
    }

    private bool IsQualifiedName(Expr expr, Scope scope) =>
        new Spine(expr) is var spine && spine.Path() is [var first, ..] path && path.Count == spine.Rest.Count() + 1 && !scope.Locals.ContainsKey(first.Text) && TypeOfName(first.Text, scope) is null;

    /// <summary><c>M to z in pm z as ...</c>, whose sequencing is dependent if the expected type mentions <c>M</c>.</summary>
    private Term Eliminate(Expr scrutinee, Value? type, Func<Expr, Expr> eliminator, Value expected, Scope scope)
    {
        var isLiteralTuple = scrutinee is Expr.Tuple && type is null && !translation.SuspendsUnknown;
        var value = type is null
            ? elaborator.Values.Infer(isLiteralTuple ? translation.Term(scrutinee) : new Source(scrutinee), scope.ForValue(null))
            : new Typed(elaborator.Values.Check(new Source(scrutinee), type, scope.ForValue(null)), type);
        return elaborator.Computations.Check(eliminator(new Elaborated(scrutinee.Span, value)), Sequencing.Eliminating(expected, scope), scope);
    }

    private bool IsSuspended(Expr.Name name, Scope scope) =>
        TypeOfName(name.Id, scope) is { } type && elaborator.Force(type) is Value.U thunk && translation.Suspends(elaborator.Force(ThunkTypes.Open(thunk.Body).Type));

    private Value? TypeOfName(string name, Scope scope)
    {
        if (scope.Locals.TryGetValue(name, out var binder))
        {
            return elaborator.Evaluator.TypeOf(elaborator.Context.VariableOf(binder));
        }

        if (elaborator.Module.Tiers(name) is not [[Symbol.Declared { Declaration: Definition or Constant } declared], ..])
        {
            return null;
        }

        elaborator.Schedule.NeedSignature(declared.Declaration, default);
        return elaborator.Eval(declared.Declaration is Constant constant ? constant.Type : ((Definition)declared.Declaration).Signature.ThunkType());
    }

    private Typed Identity(ThunkIdentity identity, Scope scope)
    {
        var span = identity.Span;
        var inferred = translation.SuspendsUnknown ? elaborator.Unknowns.ComputationType(span) : new Value.F(elaborator.Unknowns.ResultType(span));
        var computation = identity.Computation ?? new Elaborated(span, new Typed(elaborator.Quote(inferred), new Value.Universe(Polarity.Computation, 0)));
        return elaborator.Types.Id(new ThunkType(computation), Suspended(identity.Left), Suspended(identity.Right), scope);

        static Expr Suspended(Expr side) => new Expr.Thunk(side.Span, new Source(side));
    }

    /// <summary>All that the module's <c>uses</c> clauses name, each once.</summary>
    private Term Row()
    {
        var entries = new List<EffectValue>();
        foreach (var entry in elaborator.Module.UsesClauses.SelectMany(clause => elaborator.Flatten(elaborator.Eval(elaborator.Types.Row(clause, Scope.Top))).Entries))
        {
            entries.AddRange(entries.Exists(known => known.Effect == entry.Effect && elaborator.Evaluator.Conversion.Equal(known.Arguments, entry.Arguments)) ? [] : [entry]);
        }

        entries.AddRange(elaborator.Module.RowHasCoerce ? [new EffectValue(Builtins.Coerce, [])] : []);
        return elaborator.Quote(new Value.Row([.. entries], null));
    }
}
