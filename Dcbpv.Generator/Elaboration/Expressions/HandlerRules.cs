using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Checks one <c>handle</c>: its body under the handled effects, and its clauses outside them.</summary>
internal sealed class HandlerRules(Elaborator elaborator, Expr.Handle handle, Scope scope)
{
    private const int KeywordLength = 6;

    private readonly List<Binder> state = [];
    private readonly List<EffectValue> effects = [];

    private Span Keyword => new(handle.Span.Start, handle.Span.Start + KeywordLength);

    public Term Check(Value expected)
    {
        if (handle.OnReturn is null && Expanded(elaborator.Force(expected)) is { } expanded)
        {
            return elaborator.Computations.Check(expanded, expected, scope);
        }

        var operations = ResolveClauses();
        elaborator.Unknowns.Fix(expected);
        var initial = DeclareState();
        var inner = state.Aggregate(scope with { Surrounding = scope.Allowed, HandledOutside = [.. effects.Select(entry => entry.Effect)] }, (outer, variable) => outer.With(variable));
        var result = (handle.OnReturn is null ? elaborator.Computations.ResultOf(expected, handle.Span) : null) ?? elaborator.Unknowns.ResultType(handle.Body.Span);
        scope.Tally.Use(elaborator.Flatten(scope.Allowed));

        // A called body declares its effects' arguments. One written in place may need to learn them from a clause such as `read`.
        var clauses = new Clause?[operations.Count];
        for (var i = 0; i < clauses.Length && !IsCall(handle.Body); i++)
        {
            clauses[i] = operations[i] is { Parameters.Length: 0, Effect.Parameters.Length: > 0 } ? Clause(handle.Clauses[i], operations[i], expected, inner) : null;
        }

        var bodyScope = scope.Within(new Value.Row([.. effects], scope.Allowed)) with { Purpose = handle.OnReturn is null ? scope.Purpose : null };
        var body = elaborator.Computations.Check(handle.Body, new Value.F(result), bodyScope);
        var (returned, onReturn) = OnReturn(body is Term.Error ? new Value.Error() : result, expected, inner);
        Clause[] checkedClauses = [.. clauses.Select((clause, i) => clause ?? Clause(handle.Clauses[i], operations[i], expected, inner))];
        var handler = new Handler(new Quoter(elaborator.Evaluator).Quote([.. effects]), [.. state], returned, onReturn, checkedClauses, elaborator.Quote(expected));
        return new Term.Handle(body, initial, handler);
    }

    /// <summary>With no return clause, a handler of a function or an object handles each call or projection of it.</summary>
    private Expr? Expanded(Value expected) => expected switch
    {
        Value.Pi => Eta.Expand(handle.Span, 1, scope, arguments => handle with { Body = new Expr.Call(handle.Body.Span, new Ascribed(handle.Body, expected), arguments, IsImplicit: false) }),
        Value.Product product => new Expr.Object(handle.Span, [.. product.Fields.Select(field => new Identifier(field.Name, handle.Body.Span))
            .Select(name => new FieldSyntax(name, handle with { Body = new Expr.Member(name.Span, new Ascribed(handle.Body, expected), name) }))]),
        _ => null,
    };

    private static bool IsCall(Expr body) => new Spine(body).Head is Ascribed written ? IsCall(written.Computation) : body is Expr.Call;

    private List<Operation> ResolveClauses()
    {
        var names = new HashSet<string>(handle.Clauses.Select(clause => clause.Operation.Parts[^1].Text));
        var operations = new List<Operation>();
        foreach (var path in handle.Clauses.Select(clause => clause.Operation))
        {
            var candidates = elaborator.Resolver.Members<Symbol.Performs>(path.Parts);
            var complete = candidates.Where(candidate => candidate.Operation.Effect.Operations.All(sibling => names.Contains(sibling.Name))).ToList();
            var operation = (complete.Count > 0 ? complete : candidates) switch
            {
                [] => throw elaborator.Resolver.Unknown(path.Parts[^1], Scope.Top),
                [var only] => only.Operation,
                var several => throw new ElaborationException(NameErrors.SeveralMeanings(path.Span, path.Text, Symbol.Distinguish(several))),
            };
            operations.Add(operations.Contains(operation) ? throw new ElaborationException(NameErrors.DeclaredTwice(path.Span, path.Text)) : operation);
        }

        foreach (var effect in operations.Select(operation => operation.Effect).Distinct())
        {
            elaborator.Schedule.NeedMembers(effect, Keyword);
            effects.Add(new EffectValue(effect, Telescopes.UnknownArguments(elaborator, effect.Name, effect.Parameters, Keyword, Builtins.UnitType)));
            if (effect.Operations.Except(operations).ToList() is { Count: > 0 } missing)
            {
                elaborator.Report(effect.Failed ? null : EffectErrors.MissingClauses(Keyword, effect.Name, missing.Select(operation => operation.Name)));
            }
        }

        return operations;
    }

    /// <summary>A state variable's type may mention the earlier ones; its initial value is computed outside them all.</summary>
    private Term[] DeclareState()
    {
        var (typeScope, env) = (scope, Env.Empty);
        var initial = new List<Term>();
        foreach (var (name, annotation, value) in handle.State)
        {
            var valueScope = scope.ForValue($"the initial '{name.Text}'");
            var written = annotation is null ? null : elaborator.Types.ValueType(annotation, typeScope);
            var (term, type) = written is null ? elaborator.Values.Infer(value, valueScope)
                : new Typed(elaborator.Values.Check(value, elaborator.Evaluator.Eval(written, env), valueScope), elaborator.Eval(written));
            var binder = state.Exists(earlier => earlier.Name == name.Text)
                ? throw new ElaborationException(NameErrors.DeclaredTwice(name.Span, name.Text))
                : elaborator.NewBinder(name.Text, type, name.Span);
            state.Add(elaborator.Context.Declare(binder).Binder);
            initial.Add(term);
            (typeScope, env) = (typeScope.With(binder), env.With(binder, elaborator.Eval(term)));
        }

        return [.. initial];
    }

    private (Binder Result, Term Body) OnReturn(Value result, Value expected, Scope inner)
    {
        using var _ = elaborator.Context.Scope();
        var bindings = new Hoisting(scope.Allowed, 0);
        var arm = handle.OnReturn;
        var binder = Bind(arm?.Pattern, new Binder("result", Builtins.UnitType), result, ref inner, bindings);
        var body = arm?.Body ?? new Elaborated(handle.Body.Span, new Typed(new Term.Var(binder), result));
        return (binder, bindings.Around(elaborator.Computations.Check(body, expected, inner)));
    }

    private Clause Clause(ClauseSyntax syntax, Operation operation, Value expected, Scope inner)
    {
        using var _ = elaborator.Context.Scope();
        var written = new Queue<PatternSyntax>(syntax.Parameters);
        var implicits = new Queue<PatternSyntax>(syntax.Implicits.Select(name => new PatternSyntax.Name(name.Span, name.Text)));
        var (explicitCount, implicitCount) = (operation.Parameters.Count(p => p.Plicity == Plicity.Explicit), operation.Parameters.Count(p => p.Plicity == Plicity.Implicit));
        if (written.Count != explicitCount || implicits.Count > implicitCount)
        {
            var areImplicit = written.Count == explicitCount;
            throw new ElaborationException(operation.Effect.Failed ? null : TypeErrors.WrongCount(
                syntax.Operation.Span, $"'{operation.Name}'", areImplicit ? implicitCount : explicitCount, areImplicit ? implicits.Count : written.Count, areImplicit));
        }

        var env = Env.Empty.With(operation.Effect.Parameters, effects.First(entry => entry.Effect == operation.Effect).Arguments);
        var patterns = new List<(PatternSyntax? Pattern, Binder Binder)>();
        foreach (var parameter in operation.Parameters)
        {
            var source = parameter.Plicity == Plicity.Explicit ? written : implicits;
            var pattern = parameter.Plicity != Plicity.Proof && source.Count > 0 ? source.Dequeue() : null;
            patterns.Add((pattern, Declare(pattern, parameter, elaborator.Evaluator.Eval(parameter.Type, env))));
            env = env.With(parameter, elaborator.Context.VariableOf(patterns[^1].Binder));
        }

        var answer = elaborator.NewBinder(Binder.Unnamed, elaborator.Evaluator.Eval(operation.Result, env), syntax.Operation.Span);
        var resume = new Binder("resume", TermFactory.ThunkType([answer, .. state], elaborator.Quote(expected), elaborator.Quote(scope.Allowed)), span: syntax.Operation.Span);
        inner = inner.With(elaborator.Context.Declare(resume).Binder);
        var bindings = new Hoisting(scope.Allowed, 0);
        inner = patterns.Aggregate(inner, (outer, parameter) => Open(parameter.Pattern, parameter.Binder, outer, bindings));
        return new Clause(operation, [.. patterns.Select(parameter => parameter.Binder)], resume, bindings.Around(elaborator.Computations.Check(syntax.Body, expected, inner)));
    }

    private Binder Bind(PatternSyntax? pattern, Binder like, Value type, ref Scope inner, Hoisting bindings)
    {
        var binder = Declare(pattern, like, type);
        elaborator.Connectives.RefuseUnopened(type, Keyword);
        inner = Open(pattern, binder, inner, bindings);
        return binder;
    }

    private Binder Declare(PatternSyntax? pattern, Binder like, Value type) =>
        elaborator.Context.Declare(elaborator.NewBinder((pattern as PatternSyntax.Name)?.Text ?? like.Name, type, pattern?.Span ?? Keyword, like.Plicity, like.IsErased)).Binder;

    private Scope Open(PatternSyntax? pattern, Binder binder, Scope inner, Hoisting bindings) => pattern switch
    {
        null => inner,
        PatternSyntax.Name { Text: not "refl" and var name } when binder.Plicity != Plicity.Explicit || !char.IsUpper(name[0]) => inner.With(binder),
        _ => elaborator.Matches.Destructure(pattern, new Typed(CallRules.Reference(binder), elaborator.Eval(binder.Type)), elaborator.Erasure.Mark, inner, bindings),
    };
}
