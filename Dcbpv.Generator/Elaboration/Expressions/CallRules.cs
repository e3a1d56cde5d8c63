using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Names, <c>force</c>, <c>V‘M</c> and <c>i‘M</c>: expressions whose type is read off their head.</summary>
internal sealed class CallRules(Elaborator elaborator)
{
    public static Term Reference(Binder binder) => binder.IsErased ? new Term.Erased(new Term.Var(binder)) : new Term.Var(binder);

    public Typed AsValue(Expr expr, Value? expected, Scope scope) => ToValue(Elaborate(new Spine(expr), expected is null ? null : new Value.F(expected), scope), expr.Span, expected);

    public Term AsComputation(Expr expr, Value expected, Scope scope)
    {
        var outcome = Elaborate(new Spine(expr), expected, scope);
        outcome = outcome with { Type = elaborator.Strategy?.Sequencing.Applying(outcome.Type, scope) ?? outcome.Type };
        if (!outcome.IsComputation)
        {
            return elaborator.Computations.Return(new Typed(outcome.Term, outcome.Type), expected, expr, scope);
        }

        // What never returns may stand at any type.
        if (IsEmpty(outcome.Type) && !IsEmpty(expected) && !(outcome.IsTotal && elaborator.Force(ResultIn(expected) ?? expected) is Value.Flexible))
        {
            var never = new Binder(Binder.Unnamed, Builtins.EmptyType);
            var absurd = new Term.Match(new Term.Var(never), Builtins.EmptyType, []);
            return outcome.IsTotal ? new Term.Let(never, new Term.Run(outcome.Term, Builtins.EmptyType), absurd) : new Term.To(outcome.Term, never, absurd);
        }

        return elaborator.Force(expected) is Value.F && TooFewArguments(outcome, expr.Span, expected) is { } tooFew
            ? throw new ElaborationException(tooFew)
            : elaborator.Computations.ToType(outcome.Term, outcome.Type, outcome.IsTotal, expected, expr, scope);
    }

    /// <summary>The effect that an expression names, if it is just a name.</summary>
    public EffectDeclaration? EffectNamed(Expr expr, Scope scope)
    {
        var spine = new Spine(expr);
        var path = spine.Path();
        return path.Count > 0 && path.Count == spine.Rest.Count() + 1 && !scope.Locals.ContainsKey(path[0].Text)
            && elaborator.Resolver.Resolve(path, scope, Value.Effects).Symbol is Symbol.Declared { Declaration: EffectDeclaration effect } ? effect : null;
    }

    private Outcome Elaborate(Spine spine, Value? expected, Scope scope)
    {
        var outcome = new HeadRules(elaborator, spine, expected, scope).Elaborate();
        var isForced = spine.Head is Expr.Force;
        while (spine.Next is not null || isForced)
        {
            var members = new MemberRules(elaborator);
            if (!isForced && members.Applies(outcome.IsComputation ? ResultIn(outcome.Type) ?? outcome.Type : outcome.Type, spine.Next))
            {
                var meant = members.Rewrite(ToValue(outcome, spine.Taken.Span, null), spine);
                return Elaborate(new Spine(spine.Rest.Aggregate(meant, Spine.Attach)), expected, scope);
            }

            if (!isForced && spine.Rest.All(step => step is Expr.Call { IsImplicit: true }))
            {
                // f[A] is still a function, so it is the thunk of the call that it starts.
                var partial = spine.Rest.Aggregate((Expr)new Elaborated(spine.Taken.Span, ToValue(outcome, spine.Taken.Span, null)), Spine.Attach);
                return Outcome.Of(elaborator.Functions.Thunk(new Expr.Call(spine.Whole.Span, partial, [], IsImplicit: false), ResultIn(expected), scope));
            }

            outcome = Eliminate(outcome, spine, expected, scope, isForced);
            isForced = false;
        }

        return outcome;
    }

    /// <summary>Forces a thunk, or carries on with a computation, and gives it arguments and projections until it returns a value.</summary>
    private Outcome Eliminate(Outcome target, Spine spine, Value? expected, Scope scope, bool isForced)
    {
        var (span, name) = (spine.Whole.Span, Describe(spine.Taken));
        var continues = target.IsComputation && elaborator.Force(target.Type) is not Value.F;
        var (term, type) = continues ? (target.Term, target.Type) : Force(ToValue(target, spine.Taken.Span, null), spine, scope);
        var application = new Application(elaborator, name, type, span, scope);
        var isFresh = !isForced && !continues;
        while (spine.Next is Expr.Call call && (isFresh || elaborator.Force(application.Type) is not Value.F))
        {
            if (call.Arguments.FirstOrDefault(argument => !application.Give(argument, call.IsImplicit)) is { } surplus)
            {
                throw Surplus(application, call, surplus);
            }

            spine.Skip(1);
            isFresh = call.IsImplicit;
            if (!isFresh)
            {
                // A 'requires' is the last parameter, and what follows it, such as an index, is about the result.
                application.InferTrailing(Plicity.Proof);
            }
        }

        application.InferTrailing(Plicity.Implicit, Plicity.Proof);
        var isLast = spine.Next is null;
        var givesValue = !isLast && elaborator.Force(application.Type) is Value.F;
        var here = givesValue ? scope.ForValue(null) : scope;
        application.CheckArguments(isLast ? expected : null, here.Allowed);
        term = application.AppliedTo(term);
        var outcome = Running(term, application, span, here) with { Call = (name, application.ExplicitCount) };
        outcome = continues ? outcome with { Row = target.Row } : outcome;
        return givesValue || spine.Next is not Expr.Member member ? outcome : Project(outcome, member, spine, scope);
    }

    /// <summary>Fits a call's row into the scope's, masking the handlers that its operations must pass over.</summary>
    public Outcome Running(Term call, Application application, Span span, Scope scope)
    {
        var row = application.Row ?? Value.Pure;
        var routings = elaborator.Effects.Use(row, application.Callee, span, scope);
        var term = routings.Length == 0 ? call : new Term.Mask(routings, elaborator.Quote(row), call, elaborator.Quote(application.Type));
        return new Outcome(term, application.Type, IsComputation: true) { Row = elaborator.Flatten(routings.Length == 0 ? row : scope.Allowed) };
    }

    private (Term Computation, Value Type) Force(Typed thunk, Spine spine, Scope scope)
    {
        if (elaborator.Force(thunk.Type) is Value.Flexible && spine.Next is not Expr.Member)
        {
            var span = spine.Taken.Span;
            var parameters = (spine.Next as Expr.Call)?.Arguments.Select(argument => new Binder(Binder.Unnamed, elaborator.Quote(elaborator.Unknowns.TypeOf("this argument", argument.Span)))).ToList() ?? [];
            var guess = TermFactory.ThunkType(parameters, new Term.F(elaborator.Quote(elaborator.Unknowns.ResultType(span))), elaborator.Quote(scope.Allowed));
            elaborator.RequireFits(thunk.Type, elaborator.Eval(guess), span, null);
        }

        return elaborator.Force(thunk.Type) switch
        {
            Value.U type => (new Term.Force(thunk.Term), type.Body),
            Value.Error => throw new ElaborationException(null),
            _ when spine.Next is Expr.Member member && spine.Head is not Expr.Force => throw new ElaborationException(TypeErrors.NotAnInterface(member.Label.Span, elaborator.Show(thunk.Type), member.Label.Text)),
            _ => throw new ElaborationException(TypeErrors.NotAThunk(spine.Taken.Span, elaborator.Show(thunk.Type), spine.Next is null ? "force" : "call")),
        };
    }

    private Outcome Project(Outcome target, Expr.Member member, Spine spine, Scope scope)
    {
        var label = member.Label;
        if (elaborator.Force(target.Type) is not Value.Product product)
        {
            throw new ElaborationException(elaborator.Force(target.Type) is Value.Error ? null : TypeErrors.NotAnInterface(label.Span, elaborator.Show(target.Type), label.Text));
        }

        var (index, isCoercion) = (Array.FindIndex(product.Fields, field => field.Name == label.Text), false);
        spine.Skip(1);
        var type = index >= 0 ? new Products(elaborator.Evaluator).FieldType(product, index, Earlier)
            : throw new ElaborationException(NameErrors.NotAMember(label.Span, elaborator.Show(target.Type), label.Text, product.Fields.Select(field => field.Name)));

        // A field that takes no argument may be written as a call, as a def is.
        if (spine.Next is Expr.Call { IsImplicit: false, Arguments.Count: 0 } && elaborator.Force(type) is Value.F returner && elaborator.Force(returner.Result) is not Value.U)
        {
            spine.Skip(1);
        }

        return target with { Term = new Term.Project(target.Term, index, label.Text) { IsCoercion = isCoercion }, Type = type, Call = null };

        // Running the object and then speaking of its fields is a dependent sequencing.
        Value Earlier(int field, Value thunk)
        {
            var row = ThunkTypes.RowOf(elaborator.Evaluator, (Value.U)thunk);
            elaborator.Plus.DependOn(row, member.Span, scope);
            isCoercion |= !row.CannotResume;
            return elaborator.Connectives.FieldThunk(new Term.Project(target.Term, field, product.Fields[field].Name), target.Row, thunk, member.Target.Span);
        }
    }

    private Typed ToValue(Outcome outcome, Span span, Value? expected) => elaborator.Force(outcome.Type) switch
    {
        _ when !outcome.IsComputation => new Typed(outcome.Term, outcome.Type),
        Value.Error => throw new ElaborationException(null),
        _ when !outcome.IsTotal => throw new ElaborationException(EffectErrors.WithoutDo(span, outcome.Call?.Callee ?? "This", elaborator.Printer.Show(outcome.Row.ToValue()))),
        Value.F returner => new Typed(new Term.Run(outcome.Term, elaborator.Quote(returner.Result)), returner.Result),
        Value.Flexible when elaborator.Computations.ResultOf(outcome.Type, span) is not null => ToValue(outcome, span, expected),
        _ => throw new ElaborationException(
            (expected is null ? null : TooFewArguments(outcome, span, new Value.F(expected))) ?? TypeErrors.ComputationAsValue(span, elaborator.Show(outcome.Type))),
    };

    private Problem? TooFewArguments(Outcome outcome, Span span, Value expected) =>
        outcome.Call is not var (callee, given) || elaborator.Force(outcome.Type) is not Value.Pi ? null
        : ResultIn(expected) is { } due && elaborator.Force(due) is Value.U or Value.Flexible ? TypeErrors.ComputationAsValue(span, elaborator.Show(outcome.Type))
        : TypeErrors.WrongCount(span, callee, given + elaborator.Functions.ArityOf(new Value.U(outcome.Type)), given);

    private ElaborationException Surplus(Application application, Expr.Call call, Expr surplus)
    {
        var taken = call.Arguments.TakeWhile(argument => !ReferenceEquals(argument, surplus)).Count();
        var expected = call.IsImplicit ? taken : application.ExplicitCount;
        return new ElaborationException(elaborator.Force(application.Type) is Value.Error
            ? null
            : TypeErrors.WrongCount(surplus.Span, application.Callee, expected, expected + call.Arguments.Count - taken, call.IsImplicit));
    }

    private bool IsEmpty(Value computationType) => ResultIn(computationType) is { } result && elaborator.Force(result) is Value.Data data && data.Declaration == Builtins.Empty;

    private Value? ResultIn(Value? expected) => expected is not null && elaborator.Force(expected) is Value.F returner ? returner.Result : null;

    private static string Describe(Expr callee) => callee switch
    {
        Expr.Name name => $"'{name.Id}'",
        Expr.Member member => $"'{member.Label.Text}'",
        Expr.Force force => Describe(force.Operand),
        Elaborated { Written: { } written } => Describe(written),
        _ => "this function",
    };
}
