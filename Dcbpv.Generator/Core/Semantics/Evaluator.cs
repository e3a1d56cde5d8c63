namespace Dcbpv.Generator.Core;

/// <summary>Lets the module being checked finish a declaration just when evaluation first needs it.</summary>
internal interface IPendingDeclarations
{
    /// <summary>Whether the body is checked and known to be safe to run. If not, the declaration is an unknown for now.</summary>
    bool MayUnfold(Declaration declaration);

    /// <summary>Whether the constructors or operations are checked.</summary>
    bool HasMembers(Declaration declaration);

    /// <summary>Whether a call that starts with this very term may be taken to keep its <c>ensures</c>.</summary>
    bool MayTrust(Term.Global mention);
}

/// <summary>The evaluation half of normalisation by evaluation, for values. Computations are run by the <see cref="Machine"/>.</summary>
internal sealed class Evaluator
{
    private readonly Dictionary<Constant, Value> constants = [];

    /// <summary>Counts uses of knowledge that may be withdrawn, to tell which results can be kept for good.</summary>
    private int provisionalUses;

    /// <summary>Counts meetings with unsolved metavariables, to tell which stuck values may yet move.</summary>
    private int waits;

    public Evaluator(Budget budget, IPendingDeclarations? pending = null)
    {
        Budget = budget;
        Pending = pending;
        Context = new Context(this);
        Machine = new Machine(this);
        Conversion = new Conversion(this);
        Numbers = new Numbers(this);
        Operators = new Operators(this);
        Equations = new Equations(this);
    }

    public Budget Budget { get; }

    public IPendingDeclarations? Pending { get; }

    /// <summary>Whether conversion has the unfolding equation for <c>μ</c>, as dCBPV+ does.</summary>
    public bool UnrollsRecursion { get; init; }

    public LongCalls? LongCalls { get; init; }

    /// <summary>The effects of the handlers that it has run.</summary>
    public HashSet<EffectDeclaration> Handled { get; } = [];

    public Context Context { get; }

    public Machine Machine { get; }

    /// <summary>Conversion that solves no metavariable.</summary>
    public Conversion Conversion { get; }

    public Numbers Numbers { get; }

    public Operators Operators { get; }

    public Equations Equations { get; }

    /// <summary>Subtyping that solves no metavariable.</summary>
    public Subtyping Subtyping => field ??= new Subtyping(this, Conversion);

    public DirectRunner Direct => field ??= new DirectRunner(this);

    public Value Eval(Term term) => Eval(term, Env.Empty);

    public Value Eval(Closure closure) => Eval(closure.Term, closure.Env);

    /// <summary>Evaluates a value term without unfolding or running anything.</summary>
    public Value Eval(Term term, Env env)
    {
        if (term is Term.Var variable)
        {
            return env.Find(variable.Binder) ?? Context.VariableOf(variable.Binder);
        }

        Budget.Step();
        return term switch
        {
            Term.Number t => new Value.Number(t.Value),
            Term.Global t => new Value.Global(t),
            Term.Data t => new Value.Data(t.Declaration, Eval(t.Arguments, env)),
            Term.Primitive t => Value.Of(t.Kind),
            Term.Construct t => new Value.Construct(t.Constructor, Eval(t.Parameters, env), Eval(t.Arguments, env)),
            Term.Run t => new Value.Run(Machine.Load(t.Computation, env), new Closure(t.Type, env)),
            Term.Operate t => new Value.Operate(t.Operator, Eval(t.Operands, env)),
            Term.Erased t => Eval(t.Value, env),
            Term.Meta t => new Value.Flexible(t.Variable, Extend(env, t.Substitution)),
            Term.F t => new Value.F(Eval(t.Result, env)),
            Term.Pi t => new Value.Pi(t.Parameter, t.Body, env),
            Term.U t => new Value.U(Eval(t.Body, env)),
            Term.Universe t => new Value.Universe(t.Polarity, t.Level),
            Term.Sigma t => new Value.Sigma(t.Items, env),
            Term.Id t => new Value.Id(Eval(t.Type, env), Eval(t.Left, env), Eval(t.Right, env)),
            Term.Product t => new Value.Product(t.Fields, env),
            Term.Uses t => new Value.Uses(Eval(t.Body, env), Eval(t.Effects, env)),
            Term.Row t => new Value.Row(Eval(t.Effects, env), t.Rest is null ? null : Eval(t.Rest, env)),
            Term.Val t => constants.TryGetValue(t.Constant, out var shared) ? shared : constants[t.Constant] = new Value.Val(t.Constant),

            // thunk force V = V
            Term.Thunk t => t.Body.Unlocated() is Term.Force force ? Eval(force.Value, env) : new Value.Thunk(t, env),
            Term.Tuple t => new Value.Tuple(Eval(t.Items, env), new Closure(t.Type, env)),
            Term.Refl t => new Value.Refl(Eval(t.Type, env), Eval(t.Value, env)),
            Term.Auto t => new Value.Proof(new Closure(t.Type, env)),
            Term.Text t => new Value.Text(t.Value),
            Term.Annotated t => Eval(t.Body, env),
            Term.Error => new Value.Error(),
            _ => throw new InvalidOperationException($"{term.GetType().Name} is not a value"),
        };
    }

    public Value[] Eval(Term[] terms, Env env)
    {
        if (terms.Length == 0)
        {
            return [];
        }

        var values = new Value[terms.Length];
        for (var i = 0; i < terms.Length; i++)
        {
            values[i] = Eval(terms[i], env);
        }

        return values;
    }

    public EffectValue[] Eval(EffectUse[] effects, Env env)
    {
        var values = effects.Length == 0 ? [] : new EffectValue[effects.Length];
        for (var i = 0; i < effects.Length; i++)
        {
            values[i] = new EffectValue(effects[i].Effect, Eval(effects[i].Arguments, env));
        }

        return values;
    }

    /// <summary>Evaluates and reduces at once, keeping no folded form, so that a long computation holds only its live data.</summary>
    public Value EvalEagerly(Term term, Env env)
    {
        var waitsBefore = waits;
        switch (term)
        {
            case Term.Run run:
                return Settle(Machine.RunTotal(new Head.Code(run.Computation, env), null, new Closure(run.Type, env), eagerly: true), waitsBefore);
            case Term.Operate { Operator: not (Operator.And or Operator.Or) } operate:
                return Settle(Operators.Reduce(operate.Operator, EvalEagerly(operate.Operands, env, null)), waitsBefore);
            case Term.Construct construct:
                return new Value.Construct(construct.Constructor, Eval(construct.Parameters, env), EvalEagerly(construct.Arguments, env, construct.Constructor.Fields));
            default:
                return Eval(term, env);
        }
    }

    /// <summary>Reduces a value until its outermost shape shows or it is stuck, using all that the context knows.</summary>
    public Value Force(Value value)
    {
        while (true)
        {
            value = Reduce(value);
            if (value is not (Value.Delayed or Value.Suspension) || Context.Rewrites?.Find(value, this) is not { } known)
            {
                return value;
            }

            Budget.Step();
            provisionalUses++;
            value = known;
        }
    }

    /// <summary>Like <see cref="Force"/>, but leaves the result stuck even if an assumption says what it equals.</summary>
    public Value Reduce(Value value)
    {
        value = Resolve(value);
        if (value is not Value.Delayed delayed)
        {
            return value;
        }

        if (delayed.StuckAt == Context.Version && (delayed.WaitingAt == 0 || delayed.WaitingAt == Context.Solutions))
        {
            waits += delayed.WaitingAt == 0 ? 0 : 1;
            return value;
        }

        Budget.Step();
        var (usesBefore, waitsBefore) = (provisionalUses, waits);
        var cached = delayed.ReductGeneration is null || delayed.ReductGeneration == Context.Generation ? delayed.Reduct : null;
        provisionalUses += cached is not null && delayed.ReductGeneration is not null ? 1 : 0;
        var result = cached is null ? Step(delayed) : Reduce(cached);
        if (!ReferenceEquals(result, delayed))
        {
            delayed.Reduct = result;
            delayed.ReductGeneration = provisionalUses == usesBefore ? null : Context.Generation;
        }

        return Settle(result, waitsBefore);
    }

    /// <summary>Looks through defined variables and solved metavariables, and unfolds nothing.</summary>
    public Value Resolve(Value value)
    {
        while (true)
        {
            switch (value = ResolveMetas(value))
            {
                case Value.Variable { Definition: { } definition }:
                    value = definition;
                    break;
                case Value.Variable variable when Context.RefinementOf(variable) is { } refinement:
                    provisionalUses++;
                    value = refinement;
                    break;
                default:
                    return value;
            }
        }
    }

    public Value ResolveMetas(Value value)
    {
        while (value is Value.Flexible { Meta.Solution: { } solution } flexible)
        {
            provisionalUses++;
            value = flexible.Cached is { } cached && ReferenceEquals(cached.Solution, solution) ? cached.Value : Eval(solution, flexible.Env);
            flexible.Cached = (solution, value);
        }

        waits += value is Value.Flexible ? 1 : 0;
        return value;
    }

    public Value TypeOf(Value.Variable variable) => variable.CachedType ??= Eval(variable.Binder.Type, variable.Env);

    /// <summary>The type of a stuck value, where it carries one.</summary>
    public Value? TypeOfStuck(Value value) => value switch
    {
        Value.Variable variable => TypeOf(variable),
        Value.Run run => Eval(run.Type),
        Value.Val val => Eval(val.Constant.Type),
        Value.Operate { Operator: Operator.ArrayAt } item => Force(item.Operands[0]) switch
        {
            Value.Construct { Constructor.Data.IsArray: true } array => array.Parameters[0],
            var array => TypeOfStuck(array) is { } type && Force(type) is Value.Data { Declaration.IsArray: true } data ? data.Arguments[0] : null,
        },
        Value.Operate operate => OperatorTypes.Of(operate.Operator).Result,
        _ => null,
    };

    public Value Domain(Value.Pi pi) => Eval(pi.Parameter.Type, pi.Env);

    public Value Codomain(Value.Pi pi, Value argument) => Eval(pi.Body, pi.Env.With(pi.Parameter, argument));

    /// <summary>Goes under a function type with a fresh variable.</summary>
    public Value Codomain(Value.Pi pi) => Codomain(pi, Context.Fresh(pi.Parameter, pi.Env));

    /// <summary>Goes under binders with fresh variables, extending the environment with them.</summary>
    public Value.Variable[] Fresh(IReadOnlyList<Binder> binders, ref Env env)
    {
        var variables = new Value.Variable[binders.Count];
        for (var i = 0; i < variables.Length; i++)
        {
            variables[i] = Context.Fresh(binders[i], env);
            env = env.With(binders[i], variables[i]);
        }

        return variables;
    }

    public Term Quote(Value value) => new Quoter(this).Quote(value);

    private Env Extend(Env env, (Binder Binder, Term Value)[] substitution)
    {
        var extended = env;
        foreach (var (binder, value) in substitution)
        {
            extended = extended.With(binder, Eval(value, env));
        }

        return extended;
    }

    private Value[] EvalEagerly(Term[] terms, Env env, Binder[]? binders)
    {
        Budget.Step();
        var values = terms.Length == 0 ? [] : new Value[terms.Length];
        for (var i = 0; i < terms.Length; i++)
        {
            values[i] = binders is not null && binders[i].IsErased ? Eval(terms[i], env) : EvalEagerly(terms[i], env);
        }

        return values;
    }

    private Value Step(Value.Delayed delayed) => delayed switch
    {
        Value.Run run => Machine.RunTotal(run.Computation.Head, run.Computation.Stack, run.Type, eagerly: false),
        Value.Operate operate => Operators.Reduce(operate.Operator, operate.Operands),
        Value.Sum sum => Numbers.Renormalise(sum.Polynomial).ToValue(),
        Value.Proof proof => Force(Eval(proof.Type)) is Value.Id id ? new Value.Refl(id.Type, id.Left) : new Value.Construct(Builtins.Oh, [], []),
        Value.Val { Constant.Extern: null } val when Pending?.MayUnfold(val.Constant) != false => val.Constant.Failed ? new Value.Error() : Reduce(Eval(val.Constant.Body)),
        _ => delayed,
    };

    private Value Settle(Value reduced, int waitsBefore)
    {
        if (reduced is Value.Delayed stuck)
        {
            (stuck.StuckAt, stuck.WaitingAt) = (Context.Version, waits == waitsBefore ? 0 : Context.Solutions);
        }

        return reduced;
    }
}
