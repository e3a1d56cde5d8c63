namespace Dcbpv.Generator.Core;

/// <summary>Judgemental equality of computations: the equations of the paper's <c>fig:eqs</c> that the machine's β-steps leave over.</summary>
internal sealed class ComputationConversion(Conversion values, Evaluator evaluator)
{
    private const int MostUnrollings = 512;

    private readonly StackLaw stacks = new(evaluator);

    /// <summary>While one side is being unrolled, how often the comparisons inside may unroll, between them, for each of its steps.</summary>
    private int? innerUnrollings;

    public bool Equal(Computation left, Computation right) => SameCall(left, right) || EqualUpToUnrolling(Normalise(left), Normalise(right));

    /// <summary>Whether both call one function with equal arguments, which saves unfolding it.</summary>
    public bool SameCall(Computation left, Computation right)
    {
        if (left.Head is not Head.Force l || right.Head is not Head.Force r || !SameName(evaluator.Resolve(l.Thunk), evaluator.Resolve(r.Thunk)))
        {
            return false;
        }

        var (leftStack, rightStack) = (left.Stack, right.Stack);
        return values.AttemptFolded(() => EqualEliminations(ref leftStack, ref rightStack) && leftStack is null && rightStack is null);
    }

    public bool EqualNormal(Computation left, Computation right)
    {
        evaluator.Budget.Step();
        return (left.Head, right.Head) switch
        {
            (Head.Return { Result: Value.Error }, _) or (_, Head.Return { Result: Value.Error }) => true,
            (Head.Code { Term: Term.Lambda lambda } code, _) => FunctionEta(lambda, code.Env, left, right),
            (_, Head.Code { Term: Term.Lambda lambda } code) => FunctionEta(lambda, code.Env, left, right),
            (Head.Code { Term: Term.Object fields }, _) => ProductEta(fields, left, right),
            (_, Head.Code { Term: Term.Object fields }) => ProductEta(fields, left, right),
            (Head.Return l, Head.Return r) => values.Equal(l.Result, r.Result),
            (Head.Return l, _) => ReturnsResultOf(l.Result, right),
            (_, Head.Return r) => ReturnsResultOf(r.Result, left),
            _ => EqualHeads(left.Head, right.Head) && EqualStacks(left.Stack, right.Stack),
        };
    }

    private Computation Normalise(Computation computation) => stacks.Commute(evaluator.Machine.Normalise(computation));

    private (Value Scrutinee, Value.Sigma Type)? OpensTuple(Computation left, Computation right) =>
        (left.Head as Head.Match ?? right.Head as Head.Match) is { Term.Arms: [{ Pattern: Pattern.Tuple }] } match
        && evaluator.Force(evaluator.Eval(match.Term.ScrutineeType, match.Env)) is Value.Sigma type
        && evaluator.Force(match.Scrutinee) is Value.Variable scrutinee ? (scrutinee, type) : null;

    /// <summary><c>R[V/z] = pm V as ⟨x, y⟩ in R[⟨x, y⟩/z]</c>: where either side is stuck taking a variable apart, both may take it to be a tuple.</summary>
    private bool TupleEta(Value scrutinee, Value.Sigma type, Computation left, Computation right)
    {
        using var _ = evaluator.Context.Scope();
        new Refinement(evaluator).Open(scrutinee, type, 0);
        return evaluator.Force(scrutinee) is Value.Tuple && Equal(left, right);
    }

    /// <summary><c>μz M = M[thunk μz M / z]</c>, an equation of dCBPV+, tried a bounded number of times.</summary>
    private bool EqualUpToUnrolling(Computation left, Computation right)
    {
        if (OpensTuple(left, right) is var (scrutinee, type))
        {
            return TupleEta(scrutinee, type, left, right);
        }

        if (!evaluator.UnrollsRecursion || (evaluator.Machine.Unroll(left) ?? evaluator.Machine.Unroll(right)) is null)
        {
            return EqualNormal(left, right);
        }

        var isOutermost = innerUnrollings is null;
        try
        {
            // The two sides take turns, since either may be the one that is behind.
            Computation? Next(Computation? side) => side is not null && evaluator.Machine.Unroll(side) is { } unrolled ? evaluator.Machine.Normalise(unrolled) : null;
            var (l, r, holds) = (Next(left), Next(right), Try(left, right, MostUnrollings));
            for (var turn = 0; !holds && (l ?? r) is not null && (isOutermost ? turn < MostUnrollings : innerUnrollings-- > 0); turn++)
            {
                holds = Try(l, right, MostUnrollings / 64) || Try(left, r, MostUnrollings / 64);
                (l, r) = holds ? (l, r) : (Next(l), Next(r));
            }

            return holds;
        }
        finally
        {
            innerUnrollings = isOutermost ? null : innerUnrollings;
        }

        bool Try(Computation? first, Computation? second, int allowance)
        {
            innerUnrollings = isOutermost ? allowance : innerUnrollings;
            return first is not null && second is not null && values.Attempt(() => EqualNormal(first, second));
        }
    }

    /// <summary><c>M = λx x‘M</c>. The argument goes below any sequels, which gives <c>M to x in λy N = λy (M to x in N)</c>.</summary>
    private bool FunctionEta(Term.Lambda lambda, Env env, Computation left, Computation right)
    {
        var argument = new Frame.Argument(evaluator.Context.Fresh(lambda.Parameter, env), lambda.Parameter.Plicity);
        return Equal(left.Then(argument), right.Then(argument));
    }

    /// <summary><c>M = λ_i i‘M</c>, and with it <c>M to x in λ_i N_i = λ_i (M to x in N_i)</c>.</summary>
    private bool ProductEta(Term.Object fields, Computation left, Computation right) =>
        fields.Fields.Select((field, index) => new Frame.Projection(index, field.Name)).All(projection => Equal(left.Then(projection), right.Then(projection)));

    /// <summary>A total computation returns the complex value that it stands for.</summary>
    private bool ReturnsResultOf(Value result, Computation stuck) => evaluator.Force(result) switch
    {
        Value.Run run => EqualNormal(run.Computation, stuck),
        var other => other is Value.Error,
    };

    private bool EqualHeads(Head left, Head right) => (left, right) switch
    {
        (Head.Force { Thunk: Value.Local l }, Head.Force { Thunk: Value.Local r }) => SameName(l, r) || EqualLocals(l, r),

        // A folded definition is compared by name: unfolding it is what got stuck.
        (Head.Force { Thunk: not Value.Flexible } l, Head.Force { Thunk: not Value.Flexible } r) when l.Thunk is Value.Suspension || r.Thunk is Value.Suspension => SameName(l.Thunk, r.Thunk),
        (Head.Force l, Head.Force r) => values.Equal(l.Thunk, r.Thunk),
        (Head.Perform l, Head.Perform r) => l.Operation == r.Operation && values.EqualArguments(l.Operation.Parameters, l.Arguments, r.Arguments),
        (Head.Match l, Head.Match r) => values.Equal(l.Scrutinee, r.Scrutinee) && ((ReferenceEquals(l.Term, r.Term) && l.Env == r.Env) || EqualArms(l, r)),
        (Head.Code { Term: Term.Mu l } a, Head.Code { Term: Term.Mu r } b) => EqualUnder([l.Self], l.Body, a.Env, [r.Self], r.Body, b.Env),
        (Head.Code { Term: Term.Diverge }, Head.Code { Term: Term.Diverge }) => true,
        _ => false,
    };

    private static bool SameName(Value left, Value right) => (left, right) switch
    {
        (Value.Global l, Value.Global r) => l.Definition.IsSameAs(r.Definition),
        (Value.Local l, Value.Local r) => l.Group == r.Group && l.Index == r.Index && l.Env == r.Env,
        _ => ReferenceEquals(left, right),
    };

    private bool EqualStacks(Frames? left, Frames? right)
    {
        while (true)
        {
            if (!EqualEliminations(ref left, ref right))
            {
                return false;
            }

            if (left is null && right is null)
            {
                return true;
            }

            // Feeding both stacks the same unknown result gives M = M to x in return x, and associativity.
            // A handler or a mask also sees what the unknown computation performs, so the feeding stops short of it.
            var (leftSequels, rightSequels) = (TakeUpToDelimiter(ref left), TakeUpToDelimiter(ref right));
            if ((leftSequels?.Top ?? rightSequels?.Top) is { } first)
            {
                if (first is not Frame.Sequel sequel || rightSequels?.Top is not (null or Frame.Sequel))
                {
                    return false;
                }

                var result = new Head.Return(evaluator.Context.Fresh(sequel.Variable, sequel.Env));
                if (!Equal(new Computation(result, leftSequels), new Computation(result, rightSequels)))
                {
                    return false;
                }
            }

            if (left is null || right is null || !EqualDelimiters(left.Top, right.Top))
            {
                return left is null && right is null;
            }

            (left, right) = (left.Rest, right.Rest);
        }
    }

    private bool EqualEliminations(ref Frames? left, ref Frames? right)
    {
        for (; left is not null && right is not null; (left, right) = (left.Rest, right.Rest))
        {
            bool? same = (left.Top, right.Top) switch
            {
                (Frame.Argument l, Frame.Argument r) => l.Plicity == Plicity.Proof || values.Equal(l.Value, r.Value),
                (Frame.Projection l, Frame.Projection r) => l.Index == r.Index,
                _ => null,
            };
            if (same != true)
            {
                return same is null;
            }
        }

        return true;
    }

    private static Frames? TakeUpToDelimiter(ref Frames? stack)
    {
        var taken = new List<Frame>();
        for (; stack is { Top: not (Frame.Handling or Frame.Masking) }; stack = stack.Rest)
        {
            taken.Add(stack.Top);
        }

        return Frames.Push(taken, null);
    }

    private bool EqualDelimiters(Frame left, Frame right) => (left, right) switch
    {
        (Frame.Masking { Mask.Routings: var l }, Frame.Masking { Mask.Routings: var r }) => l.Length == r.Length
            && l.All(a => r.Any(b => a.Effect == b.Effect && a.Shift == b.Shift && a.Targets.SequenceEqual(b.Targets))),
        (Frame.Handling l, Frame.Handling r) => values.Equal(l.State, r.State) && EqualHandlers(l.Handler, l.Env, r.Handler, r.Env),
        _ => false,
    };

    private bool EqualHandlers(Handler left, Env leftEnv, Handler right, Env rightEnv) =>
        left.Clauses.Length == right.Clauses.Length
        && EqualUnder([.. left.State, left.Result], left.OnReturn, leftEnv, [.. right.State, right.Result], right.OnReturn, rightEnv)
        && left.Clauses.All(l => Array.Find(right.Clauses, candidate => candidate.Operation == l.Operation) is { } r
            && EqualUnder([.. left.State, .. l.Parameters, l.Resume], l.Body, leftEnv, [.. right.State, .. r.Parameters, r.Resume], r.Body, rightEnv));

    private bool EqualArms(Head.Match left, Head.Match right) =>
        left.Term.Arms.Length == right.Term.Arms.Length
        && left.Term.Arms.Zip(right.Term.Arms, (l, r) => WrittenEquality.SameShape(l.Pattern, r.Pattern)
            && EqualUnder(l.Pattern.Binders(), l.Body, left.Env, r.Pattern.Binders(), r.Body, right.Env)).All(same => same);

    private bool EqualLocals(Value.Local left, Value.Local right)
    {
        Binder[] Names(Value.Local local) => [.. local.Group.Select(definition => definition.Name)];
        return left.Index == right.Index && left.Group.Length == right.Group.Length && left.Group.Zip(right.Group, (l, r) =>
            EqualUnder([.. Names(left), .. l.Signature.Parameters], l.Body, left.Env, [.. Names(right), .. r.Signature.Parameters], r.Body, right.Env)).All(same => same);
    }

    private bool EqualUnder(List<Binder> leftBinders, Term left, Env leftEnv, List<Binder> rightBinders, Term right, Env rightEnv)
    {
        var variables = evaluator.Fresh(leftBinders, ref leftEnv);
        return leftBinders.Count == rightBinders.Count
            && Equal(evaluator.Machine.Load(left, leftEnv), evaluator.Machine.Load(right, rightEnv.With(rightBinders, variables)));
    }
}
