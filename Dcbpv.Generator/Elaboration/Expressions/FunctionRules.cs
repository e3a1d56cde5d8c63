using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>The introduction rules of <c>U</c> and of both kinds of <c>Π</c>.</summary>
internal sealed class FunctionRules(Elaborator elaborator)
{
    /// <summary><c>thunk M</c>. With no expected type it has the surrounding row.</summary>
    public Typed Thunk(Expr body, Value? expected, Scope scope)
    {
        scope = scope with { Hidden = null };
        if (expected is null || elaborator.Force(expected) is not Value.U type)
        {
            var inner = elaborator.Unknowns.ComputationType(body.Span);
            var term = elaborator.Computations.Check(body, inner, scope.Running(scope.Surrounding) with { Purpose = null });
            var inferred = new Value.U(elaborator.Flatten(scope.Surrounding).IsPure ? inner : new Value.Uses(inner, scope.Surrounding));
            return term is Term.Error ? Typed.Error : new Typed(new Term.Thunk(term, elaborator.Quote(inferred)), inferred);
        }

        return new Typed(new Term.Thunk(ThunkBody(body, type.Body, scope), elaborator.Quote(expected)), expected);
    }

    /// <summary>How many explicit arguments a thunk of this type is known to take.</summary>
    public int ArityOf(Value.U type)
    {
        var arity = 0;
        for (var rest = ThunkTypes.Open(type.Body).Type; elaborator.Force(rest) is Value.Pi pi; rest = ThunkTypes.Open(elaborator.Evaluator.Codomain(pi)).Type)
        {
            arity += pi.Parameter.Plicity == Plicity.Explicit ? 1 : 0;
        }

        return arity;
    }

    public Term Fn(Expr.Fn function, Value expected, Scope scope)
    {
        var parameter = function.Parameters[0];
        if (elaborator.Force(expected) is Value.Pi pi)
        {
            return Lambda(parameter, pi, scope, (codomain, inner) => function.Parameters.Count > 1 && !CanTakeArgument(codomain)
                ? throw new ElaborationException(TypeErrors.TooManyParameters(function.Parameters[1].Name.Span, elaborator.Show(codomain)))
                : elaborator.Computations.Check(AfterFirstParameter(function), codomain, inner));
        }

        var domain = parameter.Type is not null ? elaborator.Eval(elaborator.Types.ValueType(parameter.Type, scope))
            : parameter.IsImplicit ? TypeRules.AnyType
            : elaborator.Unknowns.TypeOf($"'{parameter.Name.Text}'", parameter.Name.Span);
        var binder = elaborator.NewBinder(parameter.Name.Text, domain, parameter.Name.Span, parameter.IsImplicit ? Plicity.Implicit : Plicity.Explicit);
        elaborator.Context.Declare(binder);
        var result = elaborator.Unknowns.ComputationType(function.Span);
        var body = elaborator.Computations.Check(AfterFirstParameter(function), result, scope.With(binder));
        elaborator.RequireFits(elaborator.Eval(new Term.Pi(binder, elaborator.Quote(result))), expected, function.Span, scope.Purpose);
        return new Term.Lambda(binder, body);
    }

    /// <summary><c>λx M</c> against <c>Π x:A. B</c>. With no parameter written, it is an implicit one that the checker adds.</summary>
    public Term Lambda(ParameterSyntax? parameter, Value.Pi pi, Scope scope, Func<Value, Scope, Term> body)
    {
        using var _ = elaborator.Context.Scope();
        var domain = elaborator.Evaluator.Domain(pi);
        if (parameter is { IsImplicit: true } && pi.Parameter.Plicity == Plicity.Explicit)
        {
            throw new ElaborationException(TypeErrors.Expected(parameter.Name.Span, "an explicit parameter", null, "an implicit one", "write it in (...)"));
        }

        if (parameter?.Type is { } annotation)
        {
            var written = elaborator.Eval(elaborator.Types.ValueType(annotation, scope));
            elaborator.Require(() => elaborator.Subtyping.Fits(domain, written), annotation.Span, () => elaborator.Coercions.Mismatch(written, domain, annotation.Span, $"the parameter '{parameter.Name.Text}'"));
            domain = written;
        }

        var binder = elaborator.NewBinder(parameter?.Name.Text ?? pi.Parameter.Name, domain, parameter?.Name.Span ?? default, pi.Parameter.Plicity);
        var codomain = elaborator.Evaluator.Codomain(pi, elaborator.Context.Declare(binder));
        var lambda = new Term.Lambda(binder, body(codomain, parameter is null ? scope : scope.With(binder) with { Purpose = "the result of this 'fn'" }));
        if (pi.Parameter.IsLinear)
        {
            elaborator.Connectives.RequireLinear(binder, lambda.Body);
        }

        return lambda;
    }

    /// <summary><c>λ_i M_i</c>.</summary>
    public Term Object(Expr.Object literal, Value expected, Scope scope)
    {
        TypeRules.RefuseRepeats(literal.Fields);
        if (elaborator.Force(expected) is not Value.Product product)
        {
            product = new Value.Product([.. literal.Fields.Select(field => new Field(field.Name.Text, elaborator.Quote(elaborator.Unknowns.ComputationType(field.Name.Span))))], Env.Empty);
            elaborator.RequireFits(product, expected, literal.Span, scope.Purpose);
        }

        var names = Array.ConvertAll(product.Fields, field => field.Name);
        if (literal.Fields.FirstOrDefault(field => !names.Contains(field.Name.Text)) is { Name: var stray })
        {
            throw new ElaborationException(NameErrors.NotAMember(stray.Span, elaborator.Show(expected), stray.Text, names));
        }

        var bodies = literal.Fields.ToDictionary(field => field.Name.Text, field => field.Body);
        var fields = new List<(Field Field, FlatRow Row)>();
        foreach (var name in names)
        {
            var body = bodies.TryGetValue(name, out var written) ? written : throw new ElaborationException(TypeErrors.MissingField(literal.Span, name, elaborator.Show(expected)));
            var type = new Products(elaborator.Evaluator).FieldType(product, fields.Count, (earlier, thunk) =>
                elaborator.Connectives.FieldThunk(fields[earlier].Field.Body, fields[earlier].Row, thunk, bodies[names[earlier]].Span));
            var (term, row) = elaborator.Computations.Measured(body, type, scope with { Purpose = $"the field '{name}'" });
            fields.Add((new Field(name, term), row));
        }

        return new Term.Object([.. fields.Select(field => field.Field)]);
    }

    public static Expr AfterFirstParameter(Expr.Fn function) => function.Parameters.Count == 1 ? function.Body : function with { Parameters = [.. function.Parameters.Skip(1)] };

    private bool CanTakeArgument(Value type) => elaborator.Force(type) switch
    {
        Value.F returner => elaborator.Force(returner.Result) is Value.U or Value.Flexible or Value.Error,
        var other => other is Value.Pi or Value.Flexible or Value.Error,
    };

    /// <summary>The parameters that the row mentions are bound before anything can run.</summary>
    private Term ThunkBody(Expr body, Value type, Scope scope)
    {
        var (inner, row) = ThunkTypes.Hoist(elaborator.Evaluator, type);
        if (row is not null)
        {
            elaborator.Effects.CloseOver(row, scope.Surrounding);
            return elaborator.Computations.Check(body, inner, scope.Running(row));
        }

        var pi = (Value.Pi)inner;
        var isExplicit = pi.Parameter.Plicity == Plicity.Explicit;
        if (body is Expr.Fn { Parameters: [var first, ..] } function && (isExplicit || first.IsImplicit))
        {
            return Lambda(first, pi, scope, (codomain, under) => ThunkBody(AfterFirstParameter(function), codomain, under));
        }

        if (pi.Parameter.IsLinear && body is Expr.Block or Expr.If or Expr.Match
            && ThunkTypes.Hoist(elaborator.Evaluator, type, forgetsStack: true) is { Row: { } below } plain)
        {
            return StackOf(body, pi, plain.Type, below, scope);
        }

        return isExplicit ? ThunkBody(Eta.Expand(body, ArityOf(new Value.U(type)), scope), type, scope) : Lambda(null, pi, scope, (codomain, under) => ThunkBody(body, codomain, under));
    }

    /// <summary>η-expands a computation that ends in a stack. It is checked as a plain function, so that its <c>fn</c> knows the type of the hole.</summary>
    private Term.Lambda StackOf(Expr body, Value.Pi stack, Value function, Value row, Scope scope)
    {
        using var _ = elaborator.Context.Scope();
        elaborator.Effects.CloseOver(row, scope.Surrounding);
        var hole = elaborator.NewBinder("k'", elaborator.Evaluator.Domain(stack), body.Span);
        elaborator.Context.Declare(hole);
        var applied = new Term.Apply(elaborator.Computations.Check(body, function, scope.Running(row)), new Term.Var(hole), hole.Plicity);
        elaborator.Connectives.RequireLinear(hole, applied);
        return new Term.Lambda(hole, applied);
    }
}
