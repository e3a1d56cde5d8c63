using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>
/// The head of a spine. Constructors, operations and type formers take all of their arguments here, since none of them is a thunk.
/// The expected type is a computation type, and is that of the whole spine.
/// </summary>
internal sealed class HeadRules(Elaborator elaborator, Spine spine, Value? expected, Scope scope)
{
    private Span Span => spine.Whole.Span;

    private Value? ExpectedValue => expected is not null && elaborator.Force(expected) is Value.F returner ? returner.Result : null;

    public Outcome Elaborate()
    {
        switch (spine.Head)
        {
            case Expr.Name name when scope.Locals.TryGetValue(name.Id, out var binder):
                return Variable(binder, name.Span);
            case Expr.Name { Id: Binder.Unnamed }:
                return Wildcard();
            case Expr.Name { Id: "intrinsic" } when elaborator.Module.Name == Builtins.PreludeName:
                return Intrinsic();
            case Expr.Name:
                var (symbol, parts) = elaborator.Resolver.Resolve(spine.Path(), scope, ExpectedValue);
                spine.Skip(parts - 1);
                return Named(symbol);
            case Resolved resolved when elaborator.Resolver.ConstructorOf(resolved.Data, new Identifier(resolved.Constructor, resolved.Span)) is { } constructor:
                return Construct(constructor);
            case Expr.Force force:
                return Outcome.Of(elaborator.Values.Infer(force.Operand, scope.ForValue(null)));
            case Expr.Block or Expr.If or Expr.Match or Expr.Handle or Expr.Mask or Expr.To or Expr.Mu or Expr.Object or Expr.Fn { Parameters.Count: > 0 }:
                return InPlace(spine.Head, elaborator.Unknowns.ComputationType(spine.Head.Span));
            case Ascribed ascribed:
                return InPlace(ascribed.Computation, ascribed.Type);
            default:
                return Outcome.Of(elaborator.Values.Infer(spine.Head, scope.ForValue(null)));
        }
    }

    private Outcome InPlace(Expr head, Value type)
    {
        var (computation, row) = elaborator.Computations.Measured(head, type, scope with { Purpose = null, Hidden = scope.Hidden ?? (scope.Hoisting is { } statement ? ("", statement.Row) : null) });
        return new Outcome(new Term.Annotated(computation, elaborator.Quote(type)), computation is Term.Error ? new Value.Error() : type, IsComputation: true) { Row = row };
    }

    private Outcome Variable(Binder binder, Span span)
    {
        var type = elaborator.Evaluator.TypeOf(elaborator.Context.VariableOf(binder));
        if (binder.IsErased && !scope.IsErased && !elaborator.Sorts.HoldsNoInformation(type))
        {
            elaborator.Erasure.Use(span, binder.Name);
        }

        return new Outcome(scope.IsErased ? new Term.Var(binder) : CallRules.Reference(binder), type, IsComputation: false);
    }

    /// <summary><c>intrinsic("Name", operands)</c>, by which the prelude reaches the operators that have no symbol.</summary>
    private Outcome Intrinsic() => spine.TakeArguments(areImplicit: false) is [Expr.Text name, ..] arguments && Enum.TryParse(name.Value, out Operator intrinsic) && ExpectedValue is { } type
        ? new Outcome(new Term.Operate(intrinsic, [.. arguments.Skip(1).Select(operand => elaborator.Values.Infer(operand, scope).Term)]), type, IsComputation: false)
        : throw new InvalidOperationException("The prelude names no such intrinsic");

    /// <summary><c>_</c> asks for an argument to be inferred, which only an erased one can be.</summary>
    private Outcome Wildcard() => ExpectedValue is { } type && spine.Next is null && (scope.IsErased || elaborator.Sorts.HoldsNoInformation(type))
        ? new Outcome(elaborator.Unknowns.Argument(type, Span, "this '_'", "write it out").Term, type, IsComputation: false)
        : throw new ElaborationException(TypeErrors.CannotInfer(spine.Head.Span, "a value that exists at run time", "write it out"));

    private Outcome Named(Symbol symbol)
    {
        if (symbol is Symbol.Declared { Declaration: var declaration })
        {
            elaborator.Schedule.NeedSignature(declaration, spine.Taken.Span);
        }

        if (ModuleScope.OwnerOf(symbol) is { Failed: true })
        {
            elaborator.Report(null);
        }

        return symbol switch
        {
            Symbol.Declared { Declaration: var toText } when toText == Builtins.ToText && spine.Next is Expr.Call { IsImplicit: false, Arguments: [var shown] } => ToText(shown),
            Symbol.Declared { Declaration: Definition { HasSignature: false } } => throw new ElaborationException(null),
            Symbol.Declared { Declaration: Definition definition } => Value(new Term.Global(definition), definition.Signature.ThunkType()),
            Symbol.Declared { Declaration: Constant constant } => Value(new Term.Val(constant), constant.Type),
            Symbol.Declared { Declaration: DataDeclaration data } => Family(data),
            Symbol.Declared { Declaration: EffectDeclaration effect } => Effect(effect),
            Symbol.Constructs constructs => Construct(constructs.Constructor),
            Symbol.Performs performs => Perform(performs.Operation),
            Symbol.Builtin builtin => Value(builtin.Term, builtin.Type),
            _ => Special(((Symbol.Special)symbol).Form),
        };

        Outcome Value(Term term, Term type) => new(term, elaborator.Eval(type), IsComputation: false);
    }

    /// <summary>Called directly, <c>toString</c> takes whatever an interpolated string does.</summary>
    private Outcome ToText(Expr operand)
    {
        spine.Skip(1);
        return new Outcome(new Conversions(elaborator).ToText(operand, null, scope), Value.String, IsComputation: false);
    }

    private Outcome Family(DataDeclaration data) => Former(data, data.Arguments, new Term.Universe(Polarity.Value, data.Level), arguments => new Term.Data(data, arguments));

    private Outcome Effect(EffectDeclaration effect) => Former(effect, effect.Parameters, Builtins.Effects, arguments => new Term.Row([new EffectUse(effect, arguments)], null));

    private Outcome Former(Declaration declaration, Binder[] parameters, Term sort, Func<Term[], Term> form)
    {
        if (Saturate(declaration, declaration.Name, parameters, 0, 0, new Term.F(sort), scope.ForType(), null, out var expanded) is not { } application)
        {
            return expanded;
        }

        return new Outcome(form(application.Arguments(0, parameters.Length)), elaborator.Eval(sort), IsComputation: false);
    }

    private Outcome Construct(Constructor constructor)
    {
        var data = constructor.Data;
        elaborator.Schedule.NeedMembers(data, spine.Taken.Span);
        var count = data.Parameters.Length;
        var result = new Term.F(new Term.Data(data, constructor.ResultArguments));
        if (Saturate(data, constructor.Name, [.. data.Parameters, .. constructor.Fields], count, count + constructor.IndexFields, result, scope, expected, out var expanded) is not { } application)
        {
            return expanded;
        }

        var term = new Term.Construct(constructor, application.Arguments(0, count), application.Arguments(count, constructor.Fields.Length));
        return new Outcome(term, ((Value.F)application.Type).Result, IsComputation: false);
    }

    private Outcome Perform(Operation operation)
    {
        var effect = operation.Effect;
        elaborator.Schedule.NeedMembers(effect, spine.Taken.Span);
        var count = effect.Parameters.Length;
        var type = new Term.Uses(new Term.F(operation.Result), new Term.Row([new EffectUse(effect, TermFactory.Variables(effect.Parameters))], null));
        if (Saturate(effect, operation.Name, [.. effect.Parameters, .. operation.Parameters], count, count, type, scope, expected, out var expanded, needsCall: true) is not { } application)
        {
            return expanded;
        }

        return elaborator.Calls.Running(new Term.Perform(operation, application.Arguments(0, count), application.Arguments(count, operation.Parameters.Length)), application, Span, scope);
    }

    /// <summary>
    /// Gives every parameter an argument; the first <paramref name="inferred"/> are implicit whatever their declaration says, and
    /// <c>[...]</c> fills the first <paramref name="leading"/> last. With no argument list, the head becomes a function instead.
    /// </summary>
    private Application? Saturate(
        Declaration owner, string name, Binder[] parameters, int inferred, int leading, Term result, Scope argumentScope, Value? hint, out Outcome expanded, bool needsCall = false)
    {
        var implicits = spine.TakeArguments(areImplicit: true) ?? [];
        var explicits = spine.TakeArguments(areImplicit: false);
        var written = Positions(parameters, inferred, Plicity.Explicit);
        int[] brackets = implicits.Count == 0 ? [] : [.. Positions(parameters, leading, Plicity.Implicit), .. Enumerable.Range(0, leading)];
        var wanted = ExpectedValue is { } due ? elaborator.Force(due) : null;
        expanded = Outcome.Of(Typed.Error);
        if (explicits is null && (written.Count > 0 || needsCall) && spine.Next is null && wanted is null or Value.U or Value.Flexible)
        {
            expanded = Outcome.Of(elaborator.Values.Elaborate(Eta.Expand(spine.Whole, written.Count, scope), ExpectedValue, scope));
            return null;
        }

        if (implicits.Count > brackets.Length || (explicits?.Count ?? 0) != written.Count)
        {
            var areImplicit = implicits.Count > brackets.Length;
            throw new ElaborationException(owner.Failed ? null : TypeErrors.WrongCount(
                spine.Taken.Span, $"'{name}'", areImplicit ? brackets.Length : written.Count, areImplicit ? implicits.Count : explicits?.Count ?? 0, areImplicit));
        }

        var given = new Expr?[parameters.Length];
        for (var i = 0; i < implicits.Count; i++)
        {
            given[brackets[i]] = implicits[i];
        }

        for (var i = 0; i < explicits?.Count; i++)
        {
            given[written[i]] = explicits[i];
        }

        var application = new Application(elaborator, $"'{name}'", elaborator.Eval(TermFactory.Pis(parameters, result)), spine.Taken.Span, argumentScope);
        for (var i = 0; i < given.Length; i++)
        {
            application.Supply(given[i], isImplicit: i < inferred);
        }

        application.CheckArguments(spine.Next is null ? hint : null, scope.Allowed);
        return application;
    }

    private static List<int> Positions(Binder[] parameters, int from, Plicity plicity)
    {
        var positions = new List<int>();
        for (var i = from; i < parameters.Length; i++)
        {
            if (parameters[i].Plicity == plicity)
            {
                positions.Add(i);
            }
        }

        return positions;
    }

    private Outcome Special(SpecialForm form)
    {
        var types = elaborator.Types;
        switch (form)
        {
            case SpecialForm.U:
                return Outcome.Of(types.U(Arguments("U", 1)[0], scope));
            case SpecialForm.F:
                return Outcome.Of(types.F(Arguments("F", 1)[0], scope));
            case SpecialForm.Id or SpecialForm.CId:
                var given = spine.TakeArguments(areImplicit: true) ?? [];
                var sides = given.Count <= 1 ? Arguments($"{form}", 2) : throw new ElaborationException(TypeErrors.WrongCount(spine.Taken.Span, $"'{form}'", 1, given.Count, areImplicit: true));
                var type = given.Count == 1 ? given[0] : null;
                return Outcome.Of(form == SpecialForm.Id ? types.Id(type, sides[0], sides[1], scope) : types.Formed(elaborator.Connectives.Identity(type, sides[0], sides[1], scope), Polarity.Computation, Span));
            case SpecialForm.Stack:
                var ends = Arguments("Stack", 2);
                return Outcome.Of(types.Formed(elaborator.Connectives.Stack(ends[0], ends[1], scope), Polarity.Value, Span));
            case SpecialForm.Diverge:
                elaborator.Effects.Use(new Value.Row([new EffectValue(Builtins.Div, [])], null), "'diverge'", Span, scope);
                return new Outcome(new Term.Diverge(), expected ?? elaborator.Unknowns.ComputationType(Span), IsComputation: true) { Row = elaborator.Flatten(scope.Allowed) };
            case SpecialForm.Auto:
                var proposition = ExpectedProof("auto");
                return Outcome.Of(new Typed(elaborator.Obligations.Proof(proposition, Span, failure => ProofErrors.NoProof(Span, failure)), proposition));
            default:
                return Refl(ExpectedProof("refl"));
        }
    }

    private Outcome Refl(Value type)
    {
        if (elaborator.Force(type) is not Value.Id id)
        {
            throw new ElaborationException(TypeErrors.Expected(Span, elaborator.Show(type), scope.Purpose, "'refl', which proves an Id"));
        }

        elaborator.Require(() => elaborator.Unifier.EqualByComputation(id.Left, id.Right), Span, () => TypeErrors.NotEqual(Span, elaborator.Show(id.Left), elaborator.Show(id.Right)));
        return Outcome.Of(new Typed(new Term.Refl(elaborator.Quote(id.Type), elaborator.Quote(id.Left)), type));
    }

    private Value ExpectedProof(string keyword) => spine.Next is null && ExpectedValue is { } type && elaborator.Force(type) is not Value.Flexible
        ? type
        : throw new ElaborationException(TypeErrors.CannotInfer(spine.Head.Span, $"what '{keyword}' is to prove", $"write its type, as in 'let p: ... = {keyword};'"));

    private IReadOnlyList<Expr> Arguments(string former, int count) => (spine.TakeArguments(areImplicit: false) ?? []) is var given && given.Count == count
        ? given
        : throw new ElaborationException(TypeErrors.WrongCount(spine.Taken.Span, $"'{former}'", count, given.Count));
}
