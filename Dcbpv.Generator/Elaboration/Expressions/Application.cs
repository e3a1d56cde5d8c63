using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>
/// One callee being given its arguments. They are lined up against its parameters first and checked afterwards,
/// so that the expected result and the plainer arguments can inform the others.
/// </summary>
internal sealed class Application
{
    /// <summary>That of a proof, which waits for all else.</summary>
    private const int GreatestPatience = 4;

    private readonly Elaborator elaborator;
    private readonly Scope scope;
    private readonly Span span;
    private readonly List<Slot> slots = [];
    private int firstUnchecked;

    /// <summary>Starts on a computation type, or on the inside of a thunk type.</summary>
    public Application(Elaborator elaborator, string callee, Value type, Span span, Scope scope)
    {
        (this.elaborator, this.scope, this.span) = (elaborator, scope, span);
        Callee = callee;
        (Type, Row) = ThunkTypes.Open(type);
    }

    /// <summary>How messages name it.</summary>
    public string Callee { get; }

    /// <summary>The computation type that is left.</summary>
    public Value Type { get; private set; }

    /// <summary>Null while it lies below parameters that are yet to be given.</summary>
    public Value? Row { get; private set; }

    public int ExplicitCount => slots.Count(slot => slot.Plicity == Plicity.Explicit);

    /// <summary>Some of the arguments, once checked.</summary>
    public Term[] Arguments(int from, int count)
    {
        var terms = count == 0 ? [] : new Term[count];
        for (var i = 0; i < count; i++)
        {
            terms[i] = slots[from + i].Term;
        }

        return terms;
    }

    /// <summary><c>V‘M</c> for each argument, once checked.</summary>
    public Term AppliedTo(Term function) => slots.Aggregate(function, (applied, slot) => new Term.Apply(applied, slot.Term, slot.Plicity));

    /// <summary>How much an argument gains from waiting for the others: a literal a little, a bare name of a constructor more, a <c>fn</c> most.</summary>
    public static int Patience(Expr argument, Scope scope) => argument switch
    {
        Source source => Patience(source.Term, scope) is var inner && source.Term is Expr.Name && inner < GreatestPatience ? 0 : inner,
        Expr.Number => 1,
        Expr.Name name when !scope.Locals.ContainsKey(name.Id) => name.Id is "refl" or "auto" ? GreatestPatience : 2,
        Expr.List { Items.Count: 0 } => 2,
        Expr.Fn or Expr.Object or Expr.Thunk => 3,
        _ => 0,
    };

    /// <summary>Lines up one argument, inferring the implicit ones before it. False if there is no parameter for it.</summary>
    public bool Give(Expr argument, bool isImplicit)
    {
        while (NextParameter() is { } pi)
        {
            if (pi.Parameter.Plicity == (isImplicit ? Plicity.Implicit : Plicity.Explicit))
            {
                Add(pi, argument, pi.Parameter.Plicity);
                return true;
            }

            if (pi.Parameter.Plicity == Plicity.Explicit)
            {
                return false;
            }

            Add(pi, null, pi.Parameter.Plicity);
        }

        return false;
    }

    /// <summary>Lines up the next parameter, whatever its kind, with an argument or to be inferred.</summary>
    public void Supply(Expr? argument, bool isImplicit)
    {
        var pi = (Value.Pi)Type;
        Add(pi, argument, isImplicit ? Plicity.Implicit : pi.Parameter.Plicity);
    }

    /// <summary>Infers the arguments of these kinds that come next.</summary>
    public void InferTrailing(params Plicity[] kinds)
    {
        while (elaborator.Force(Type) is Value.Pi pi && kinds.Contains(pi.Parameter.Plicity))
        {
            Add(pi, null, pi.Parameter.Plicity);
        }
    }

    /// <summary>Checks the arguments lined up so far. A row variable becomes the rest of <paramref name="allowed"/>.</summary>
    public void CheckArguments(Value? expected, Value allowed)
    {
        var (first, end) = (firstUnchecked, slots.Count);
        firstUnchecked = end;
        if (Row is null)
        {
            (Type, Row) = ThunkTypes.Hoist(elaborator.Evaluator, Type, forgetsStack: true);
        }

        var row = Row ?? throw new ElaborationException(TypeErrors.RowNeedsArguments(span, Callee));
        var hintsLate = expected is not null && MayBeNarrower(expected);
        elaborator.Effects.HintArguments(row, scope);
        Hint(hintsLate ? null : expected);
        var (joined, problems) = (CommonTypes(first), elaborator.Problems.Count);
        var takesTheRest = elaborator.Flatten(row).Rest is Value.Flexible;
        joined?.ForEach(type => type.Widens = true);
        for (var patience = 0; patience <= GreatestPatience; patience++)
        {
            for (var i = first; i < end; i++)
            {
                if (slots[i].Patience == patience)
                {
                    Hint(hintsLate && patience > 0 ? expected : null);
                    CheckInTurn(slots[i], first, row, allowed);
                }
            }
        }

        joined?.ForEach(type => type.Widens = false);
        Hint(hintsLate ? expected : null);
        elaborator.Effects.CloseOver(row, allowed);
        if (takesTheRest && scope.Hoisting is { } statement && !ReferenceEquals(statement.Row, allowed) && !elaborator.Flatten(statement.Row).IsPure)
        {
            BlameMissingDo(problems);
        }

        // Only now are the facts about the arguments in scope.
        for (var i = first; i < end; i++)
        {
            if (slots[i].Plicity == Plicity.Proof)
            {
                elaborator.Obligations.Proof(slots[i].Domain, span, failure => ProofErrors.Unmet(span, Callee, failure));
            }
        }

        elaborator.Unifier.Retry();
    }

    /// <summary>Checks an argument, after the earlier ones that its type mentions.</summary>
    private void CheckInTurn(Slot slot, int first, Value row, Value allowed)
    {
        if (slot is not { Syntax: { } syntax, Placeholder: { Solution: null } placeholder })
        {
            return;
        }

        for (var i = first; slots[i] != slot; i++)
        {
            if (slots[i].Placeholder is { Solution: null } && Subterms.Mentions(slot.Parameter.Type, slots[i].Parameter))
            {
                CheckInTurn(slots[i], first, row, allowed);
            }
        }

        if (elaborator.Force(slot.Domain) is Value.U)
        {
            elaborator.Effects.CloseOver(row, allowed);
        }

        Check(slot, syntax, placeholder);
    }

    /// <summary>The unknown types that several arguments have and nothing else constrains, which may be <c>Int</c> though the first is a <c>Nat</c>.</summary>
    private List<Unknown>? CommonTypes(int first) => !slots.Exists(slot => slot is { Syntax: not null, Domain: Value.Flexible }) || slots.Skip(first).Count(slot => slot.Syntax is not null) < 2 ? null :
    [
        .. slots.Skip(first).Where(slot => slot.Syntax is not null).Select(slot => slot.Domain).OfType<Value.Flexible>().Select(domain => domain.Meta).OfType<Unknown>().Distinct()
            .Where(type => type is { Solution: null, IsMentioned: false, IsReserved: false } && slots.Exists(slot => slot.Term is Term.Erased { Value: Term.Meta own } && own.Variable == type))
            .Where(type => slots.TrueForAll(slot => (slot.Domain is Value.Flexible && slot.Syntax is not null) || !Mentions(elaborator.Quote(slot.Domain), type))),
    ];

    private static bool Mentions(Term term, Unknown unknown) => Subterms.Any(term, part => part is Term.Meta meta && meta.Variable == unknown);

    /// <summary>Where a value is due the callee's row variable is <c>Pure</c>, so an effect in its callback means that the call lacks a <c>do</c>.</summary>
    private void BlameMissingDo(int firstProblem)
    {
        var refused = elaborator.Problems.Skip(firstProblem).Where(problem => problem.Kind == EffectErrors.Undeclared).ToList();
        if (refused.Count > 0)
        {
            elaborator.Problems.RemoveAll(refused.Contains);
            elaborator.Report(EffectErrors.WithoutDo(span, Callee, "the effects of its argument"));
        }
    }

    /// <summary>The type may be waiting on an argument that is lined up but not checked, as the arity of a format waits on the format.</summary>
    private Value.Pi? NextParameter()
    {
        if (elaborator.Force(Type) is Value.Delayed or Value.Flexible && firstUnchecked < slots.Count)
        {
            CheckArguments(null, scope.Allowed);
        }

        if (elaborator.Force(Type) is Value.Flexible)
        {
            var parameter = new Binder(Binder.Unnamed, elaborator.Quote(elaborator.Unknowns.TypeOf($"the parameter of {Callee}", span)));
            elaborator.RequireFits(Type, elaborator.Eval(new Term.Pi(parameter, elaborator.Quote(elaborator.Unknowns.ComputationType(span)))), span, null);
        }

        return elaborator.Force(Type) as Value.Pi;
    }

    private void Add(Value.Pi pi, Expr? syntax, Plicity plicity)
    {
        var (parameter, domain) = (pi.Parameter, elaborator.Evaluator.Domain(pi));
        var slot = new Slot(parameter, plicity, domain, syntax, syntax is null ? null : elaborator.Unknowns.Reserve(syntax.Span)) { Patience = syntax is null ? null : Patience(syntax, scope) };
        slot.Term = slot.Placeholder?.Term ?? new Term.Erased(plicity == Plicity.Proof
            ? Builtins.Requirement
            : elaborator.Unknowns.Argument(domain, span, $"the argument '{parameter.Name}' of {Callee}", "give it in [...], or add a type annotation nearby").Term);
        slots.Add(slot);
        var codomain = elaborator.Evaluator.Codomain(pi, elaborator.Eval(slot.Term));
        (Type, Row) = Row is null ? ThunkTypes.Open(codomain) : new ThunkBody(codomain, Row);
    }

    private void Check(Slot slot, Expr syntax, Unknown placeholder)
    {
        var isExplicit = slot.Plicity == Plicity.Explicit;
        var purpose = slot.Parameter.Name == Binder.Unnamed ? $"an argument of {Callee}" : $"the argument '{slot.Parameter.Name}' of {Callee}";
        var term = elaborator.Values.Check(syntax, slot.Domain, (isExplicit ? scope : scope.ForType()).ForValue(purpose));
        if (placeholder.IsMentioned && Mentions(term, placeholder))
        {
            throw new ElaborationException(TypeErrors.CannotInfer(syntax.Span, "the type of this, which would mention the argument itself", "bind it first with 'let'"));
        }

        slot.Term = isExplicit ? term : new Term.Erased(term);
        placeholder.Solution = term;
        elaborator.Context.Learnt();
    }

    /// <summary>Whether the result is a bare unknown, which the arguments may show to be a subtype of what is expected.</summary>
    private bool MayBeNarrower(Value expected) =>
        elaborator.Force(Type) is Value.F result && elaborator.Force(result.Result) is Value.Flexible
        && elaborator.Force(expected) is Value.F due && elaborator.Force(due.Result) is Value.U or Value.Universe or Value.Primitive { Kind: PrimitiveType.Int };

    private void Hint(Value? expected)
    {
        if (expected is not null && elaborator.Force(elaborator.Force(expected) is Value.F due ? due.Result : expected) is not Value.Flexible)
        {
            HintResult(expected);
        }
    }

    private void HintResult(Value expected) => elaborator.Unifier.Hint(() => elaborator.Subtyping.Fits(Type, expected));

    private sealed class Slot(Binder parameter, Plicity plicity, Value domain, Expr? syntax, Unknown? placeholder)
    {
        public Binder Parameter { get; } = parameter;

        public Plicity Plicity { get; } = plicity;

        public Value Domain { get; } = domain;

        /// <summary>Null for an argument that is inferred.</summary>
        public Expr? Syntax { get; } = syntax;

        public Unknown? Placeholder { get; } = placeholder;

        public int? Patience { get; init; }

        public Term Term { get; set; } = Typed.Error.Term;
    }
}
