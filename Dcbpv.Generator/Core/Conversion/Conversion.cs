namespace Dcbpv.Generator.Core;

/// <summary>
/// Judgemental equality of values and types. The η-laws of positive types are left to <c>match</c>, and <c>Id</c> is intensional.
/// The virtual members are where unification joins in.
/// </summary>
internal class Conversion
{
    private readonly ComputationConversion computations;
    private readonly WrittenEquality written;

    /// <summary>Set while calls are compared by their arguments alone, which fails fast instead of unfolding.</summary>
    private bool staysFolded;

    public Conversion(Evaluator evaluator)
    {
        Evaluator = evaluator;
        computations = new ComputationConversion(this, evaluator);
        written = new WrittenEquality(evaluator);
    }

    /// <summary>If present, two numbers are equal where it proves them so.</summary>
    public IProofSearch? Search { get; set; }

    protected Evaluator Evaluator { get; }

    public bool Equal(Value left, Value right)
    {
        Evaluator.Budget.Step();
        (left, right) = (Evaluator.ResolveMetas(left), Evaluator.ResolveMetas(right));
        if (ReferenceEquals(left, right))
        {
            return true;
        }

        if (left is not Value.Flexible && right is not Value.Flexible)
        {
            (left, right) = (Evaluator.Resolve(left), Evaluator.Resolve(right));
        }

        if (left is Value.Flexible || right is Value.Flexible)
        {
            return EqualFlexible(left, right);
        }

        if (ReferenceEquals(left, right) || (left is Value.Delayed && right is Value.Delayed && written.Holds(left, right)) || SameCall(left, right))
        {
            return true;
        }

        if (staysFolded && (IsCall(left) || IsCall(right)))
        {
            return false;
        }

        // Reduction compares values itself, and what it keeps must not depend on how it was reached.
        var wasFolded = staysFolded;
        staysFolded = false;
        (left, right) = (Evaluator.Force(left), Evaluator.Force(right));
        staysFolded = wasFolded;
        return EqualForced(left, right);
    }

    public bool Equal(Value[] left, Value[] right) => left.Length == right.Length && EqualArguments(null, left, right);

    public bool EqualComputations(Computation left, Computation right) => WithFolding(false, () => computations.Equal(left, right));

    /// <summary>Whether both call one definition on equal arguments.</summary>
    public bool SameCall(Value left, Value right) =>
        ComparesArguments && left is Value.Run l && right is Value.Run r && computations.SameCall(l.Computation, r.Computation);

    /// <summary>Compares two stuck values by their parts, without reducing either as a whole.</summary>
    public bool SameStuck(Value left, Value right) => (left, right) switch
    {
        (Value.Run l, Value.Run r) => WithFolding(false, () => computations.EqualNormal(l.Computation, r.Computation)),
        (Value.Operate l, Value.Operate r) => l.Operator == r.Operator && l.Operands.Length == r.Operands.Length && WithFolding(false, () => SameOperands(l, r)),
        (Value.Val l, Value.Val r) => l.Constant == r.Constant,
        (Value.Global l, Value.Global r) => l.Definition == r.Definition,
        (Value.Thunk l, Value.Thunk r) => EqualComputations(Evaluator.Machine.Load(l.Term.Body, l.Env), Evaluator.Machine.Load(r.Term.Body, r.Env)),
        (Value.Flexible l, Value.Flexible r) => SameMeta(l, r),
        _ => ReferenceEquals(left, right),
    };

    /// <summary>Tries a comparison, leaving no trace if it fails.</summary>
    public virtual bool Attempt(Func<bool> compare) => compare();

    /// <summary>Tries a comparison that unfolds no call.</summary>
    public bool AttemptFolded(Func<bool> compare) => WithFolding(true, () => Attempt(compare));

    /// <summary>The last word on two values that differ, at least one of them stuck.</summary>
    public virtual bool Differ(Value left, Value right) =>
        Search is { } search && !staysFolded && Evaluator.Numbers.IsNumber(left) && Evaluator.Numbers.IsNumber(right)
        && Proof.Finds(search, Evaluator, new Value.Operate(Operator.Equal, [left, right]));

    protected virtual bool EqualFlexible(Value left, Value right) =>
        (left is Value.Flexible l && right is Value.Flexible r && SameMeta(l, r)) || left is Value.Error || right is Value.Error;

    protected virtual bool IsZero(Polynomial difference) => difference is { IsConstant: true, Constant.IsZero: true };

    /// <summary>Whether calls may be compared by their arguments, which for unification is a guess.</summary>
    protected virtual bool ComparesArguments => true;

    protected virtual bool EqualThunks(Value left, Value right) => EqualComputations(Computation.Forcing(left), Computation.Forcing(right));

    protected bool SameMeta(Value.Flexible left, Value.Flexible right) =>
        left.Meta == right.Meta
        && (left.Env == right.Env || left.Env.Entries().Concat(right.Env.Entries()).All(entry =>
            !left.Meta.MayMention(entry.Binder, Evaluator.Context)
            || Evaluator.Conversion.Equal(Evaluator.Eval(new Term.Var(entry.Binder), left.Env), Evaluator.Eval(new Term.Var(entry.Binder), right.Env))));

    private static bool IsCall(Value value) => value is Value.Val or Value.Run { Computation.Head: Head.Force };

    private bool EqualForced(Value left, Value right) => (left, right) switch
    {
        _ when ReferenceEquals(left, right) => true,
        (Value.Error, _) or (_, Value.Error) => true,
        (Value.Flexible, _) or (_, Value.Flexible) => EqualFlexible(left, right),
        (Value.Data l, Value.Data r) => l.Declaration == r.Declaration && Equal(l.Arguments, r.Arguments),
        (Value.Primitive l, Value.Primitive r) => l.Kind == r.Kind,
        (Value.F l, Value.F r) => Equal(l.Result, r.Result),
        (Value.Number l, Value.Number r) => l.Amount == r.Amount,
        (Value.Construct l, Value.Construct r) => l.Constructor == r.Constructor && EqualArguments(l.Constructor.Fields, l.Arguments, r.Arguments),
        (Value.Universe l, Value.Universe r) => l.Polarity == r.Polarity && l.Level == r.Level,
        (Value.U l, Value.U r) => EqualUnderThunk(l.Body, r.Body),
        (Value.Sigma l, Value.Sigma r) => EqualTelescopes(l, r),
        (Value.Id l, Value.Id r) => Equal(l.Type, r.Type) && Equal(l.Left, r.Left) && Equal(l.Right, r.Right),
        (Value.Pi l, Value.Pi r) => EqualPis(l, r, Equal),
        (Value.Product l, Value.Product r) => new Products(Evaluator).Relate(l, r, Equal, Equal),
        (Value.Row, _) or (_, Value.Row) => EqualRows(FlatRow.Of(Evaluator, left), FlatRow.Of(Evaluator, right)),
        (Value.Tuple l, Value.Tuple r) => Equal(l.Items, r.Items),
        (Value.Refl, Value.Refl) => true,
        (Value.Text l, Value.Text r) => l.Content == r.Content,

        // V = thunk force V
        (Value.Suspension, _) or (_, Value.Suspension) => EqualThunks(left, right),
        (Value.Sum, _) or (_, Value.Sum) => IsZero(Evaluator.Numbers.Difference(left, right)) || Differ(left, right),
        (Value.Delayed, _) or (_, Value.Delayed) => AttemptByParts(left, right) || Differ(left, right),
        (Value.Variable, _) or (_, Value.Variable) => Evaluator.Numbers.IsNumber(left) && Differ(left, right),
        _ => false,
    };

    /// <summary>Any two proofs of a <c>requires</c> are equal.</summary>
    public bool EqualArguments(Binder[]? parameters, Value[] left, Value[] right)
    {
        for (var i = 0; i < (parameters?.Length ?? left.Length); i++)
        {
            if (parameters?[i].Plicity != Plicity.Proof && !Equal(left[i], right[i]))
            {
                return false;
            }
        }

        return true;
    }

    private bool AttemptByParts(Value left, Value right) => Attempt(() => (ComparesArguments ? this : Evaluator.Conversion).SameStuck(left, right));

    private bool EqualUnderThunk(Value left, Value right)
    {
        var (l, r) = ThunkTypes.Align(Evaluator, left, right);
        return l.Row is not null && r.Row is not null ? Equal(l.Type, r.Type) && Equal(l.Row, r.Row)
            : (l.Type, r.Type) is (Value.Pi leftPi, Value.Pi rightPi) ? EqualPis(leftPi, rightPi, (a, b) => EqualUnderThunk(l.Around(a), r.Around(b)))
            : l.Type is Value.Error || r.Type is Value.Error;
    }

    private bool EqualPis(Value.Pi left, Value.Pi right, Func<Value, Value, bool> equalBodies)
    {
        var variable = Evaluator.Context.Fresh(left.Parameter, left.Env);
        return left.Parameter.Plicity == right.Parameter.Plicity
            && left.Parameter.IsLinear == right.Parameter.IsLinear
            && Equal(Evaluator.Domain(left), Evaluator.Domain(right))
            && equalBodies(Evaluator.Codomain(left, variable), Evaluator.Codomain(right, variable));
    }

    private bool EqualTelescopes(Value.Sigma left, Value.Sigma right)
    {
        if (left.Items.Length != right.Items.Length || left.IsMultiplicative != right.IsMultiplicative)
        {
            return false;
        }

        var leftEnv = left.Env;
        var variables = Evaluator.Fresh(left.Items, ref leftEnv);
        var rightEnv = right.Env.With(right.Items, variables);
        return variables.Zip(right.Items, (variable, item) => Equal(Evaluator.TypeOf(variable), Evaluator.Eval(item.Type, rightEnv))).All(same => same);
    }

    /// <summary>Different effects commute; occurrences of one effect do not.</summary>
    private bool EqualRows(FlatRow left, FlatRow right)
    {
        var pairs = left.Effects().SelectMany(effect => left.Occurrences(effect).Zip(right.Occurrences(effect), (l, r) => (Left: l, Right: r))).ToList();
        if (!pairs.TrueForAll(pair => Equal(pair.Left.Arguments, pair.Right.Arguments)))
        {
            return left.IsError || right.IsError;
        }

        var (l, r) = (left.Without(pairs.Select(pair => pair.Left)), right.Without(pairs.Select(pair => pair.Right)));
        return (l.ToValue(), r.ToValue()) switch
        {
            _ when l.IsError || r.IsError || (l.IsPure && r.IsPure) => true,
            (Value.Flexible, _) or (_, Value.Flexible) => EqualFlexible(l.ToValue(), r.ToValue()),
            (not Value.Row and var a, not Value.Row and var b) => Equal(a, b),
            var (a, b) => (l.Rest is Value.Flexible or Value.Delayed || r.Rest is Value.Flexible or Value.Delayed) && Differ(a, b),
        };
    }

    private bool SameOperands(Value.Operate left, Value.Operate right)
    {
        switch (left.Operator)
        {
            case Operator.Multiply:
                var unmatched = right.Operands.ToList();
                foreach (var factor in left.Operands)
                {
                    var index = unmatched.FindIndex(candidate => Attempt(() => Equal(factor, candidate)));
                    if (index < 0)
                    {
                        return false;
                    }

                    unmatched.RemoveAt(index);
                }

                return true;
            case Operator.Equal:
                return Attempt(() => Equal(left.Operands, right.Operands)) || Equal(left.Operands[0], new Value.Operate(Operator.Negate, [right.Operands[0]]));
            case Operator.BoolEqual or Operator.TextEqual:
                return Attempt(() => Equal(left.Operands, right.Operands)) || Equal(left.Operands, [right.Operands[1], right.Operands[0]]);
            default:
                return Equal(left.Operands, right.Operands);
        }
    }

    private bool WithFolding(bool folded, Func<bool> compare)
    {
        var before = staysFolded;
        staysFolded = folded;
        try
        {
            return compare();
        }
        finally
        {
            staysFolded = before;
        }
    }
}
