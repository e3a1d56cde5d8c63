using System.Numerics;

namespace Dcbpv.Generator.Core;

/// <summary>
/// The dependent side of <c>pm</c>: records in the context what entering an arm reveals. An equation that cannot be used is dropped,
/// never guessed at, so a function is not taken to be injective and neither is a type former.
/// </summary>
internal sealed class Refinement(Evaluator evaluator)
{
    /// <summary>Past this many arms of a table of tuples, telling each what the others were would take quadratic time.</summary>
    private const int MostExcluded = 64;

    private readonly Occurrences occurrences = new(evaluator);

    private Context Context => evaluator.Context;

    /// <summary>Brings an arm's variables into scope, with what its pattern shows and what the failure of the earlier arms does.</summary>
    /// <remarks><paramref name="inspect"/> sees each node of the pattern, with its parts declared and the type that it matches.</remarks>
    public void EnterArm(Term.Match match, int index, Value scrutinee, Action<Pattern, Value>? inspect = null)
    {
        var pattern = match.Arms[index].Pattern;
        Context.Declare(pattern.Binder, scrutinee);
        Enter(pattern, scrutinee, evaluator.Eval(match.ScrutineeType), inspect);
        ExcludeEarlier(new ArraySegment<Arm>(match.Arms, 0, index), pattern, scrutinee);
    }

    /// <summary>Brings the variable of a sequencing into scope, with what is known of it.</summary>
    public Value.Variable EnterSequel(Term.To to)
    {
        var variable = Context.Declare(to.Variable);
        AssumePromise(to.First, variable);
        _ = to.Motive is null ? null : HasReturned(to.First, to.Motive, to.Variable);
        return variable;
    }

    /// <summary>The result of a computation is what its <c>ensures</c> says, if it has one.</summary>
    public void AssumePromise(Term computation, Value result)
    {
        if (new Contracts(evaluator).PromiseOf(computation, result) is { } promise)
        {
            var condition = new Binder(Binder.Unnamed, Builtins.BoolType);
            Context.Note(Context.Fresh(new Binder(Binder.Unnamed, new Term.Data(Builtins.So, [new Term.Var(condition)])), Env.Empty.With(condition, promise)));
        }
    }

    /// <summary>Lets local definitions, which are known to end, compute.</summary>
    public void DefineLocals(LocalDefinition[] definitions)
    {
        for (var i = 0; i < definitions.Length; i++)
        {
            Context.Assume(new Assumption.Refined(Context.VariableOf(definitions[i].Name), new Value.Local(definitions, i, Env.Empty)));
        }
    }

    /// <summary>The value is this constructor applied to these fields, so its type's indices are the constructor's.</summary>
    public void IsConstructed(Value value, Value.Data type, Constructor constructor, Value[] fields)
    {
        var data = type.Declaration;
        var parameters = data.ParametersAmong(type.Arguments);
        var env = Env.Empty.With(data.Parameters, parameters).With(constructor.Fields, fields);
        for (var i = 0; i < data.Arguments.Length; i++)
        {
            if (!data.IsParameter(i))
            {
                Learn(type.Arguments[i], evaluator.Eval(constructor.ResultArguments[i], env));
            }
        }

        Learn(value, new Value.Construct(constructor, parameters, fields));
    }

    public void IsTuple(Value value, Value.Sigma type, Value[] items) => Learn(value, new Value.Tuple(items, new Closure(new Term.Sigma(type.Items), type.Env)));

    public void IsRefl(Value proof, Value.Id type)
    {
        Learn(type.Left, type.Right);
        Learn(proof, new Value.Refl(type.Type, type.Left));
    }

    public void IsSuccessor(Value value, Value predecessor, Value.Number offset)
    {
        Learn(value, new Value.Operate(Operator.Add, [predecessor, offset]));
        Assume(new Value.Operate(Operator.LessOrEqual, [offset, value]), true);
    }

    /// <summary>
    /// In the rest of a dependent sequencing, <c>thunk M</c> is <c>thunk return x</c>. That retypes every variable whose type mentions it,
    /// as <c>Γ'</c> is in the paper's rule. Gives the latter thunk.
    /// </summary>
    public Value HasReturned(Term computation, Motive motive, Binder result)
    {
        var returned = evaluator.Eval(new Term.Thunk(new Term.Return(new Term.Var(result)), motive.Thunk.Type));
        var thunk = evaluator.Eval(new Term.Thunk(computation, motive.Thunk.Type));
        var normal = evaluator.Machine.Normalise(Computation.Forcing(thunk));
        if (normal is { Head: Head.Force { Thunk: Value.Variable variable }, Stack: null })
        {
            Context.Assume(new Assumption.Refined(variable, returned));
        }
        else if (normal.Head is Head.Return known)
        {
            Learn(Context.VariableOf(result), known.Result);
        }
        else
        {
            Context.Assume(new Assumption.Rewrite(thunk, returned));
        }

        return returned;
    }

    /// <summary>None of the earlier patterns fitted. Only what tests numbers, strings and truth values is worth recording.</summary>
    public void ExcludeEarlier(IReadOnlyCollection<Arm> earlier, Pattern taken, Value scrutinee)
    {
        if (taken is Pattern.Number or Pattern.Text or Pattern.Construct || (taken is Pattern.Tuple && earlier.Count > MostExcluded))
        {
            return;
        }

        foreach (var (pattern, _) in earlier)
        {
            var env = Env.Empty;
            if (ConditionOf(pattern, scrutinee, ref env) is { } condition)
            {
                Assume(condition, false);
            }
        }
    }

    /// <summary>When a pattern fits a value, as a <c>Bool</c>, if that can be said without matching on data.</summary>
    public Value? ConditionOf(Pattern pattern, Value value, ref Env env)
    {
        env = env.With(pattern.Binder, value);
        switch (pattern)
        {
            case Pattern.Any:
                return Value.True;
            case Pattern.Number number:
                return new Value.Operate(Operator.Equal, [value, new Value.Number(number.Value)]);
            case Pattern.Text text:
                return new Value.Operate(Operator.TextEqual, [value, new Value.Text(text.Value)]);
            case Pattern.Construct { Constructor: var constructor } when constructor.Data == Builtins.Bool:
                return constructor == Builtins.True ? value : new Value.Operate(Operator.Not, [value]);
            case Pattern.Plus plus:
                var offset = new Value.Number(plus.Offset);
                return Both(new Value.Operate(Operator.LessOrEqual, [offset, value]), ConditionOf(plus.Parts[0], new Value.Operate(Operator.Subtract, [value, offset]), ref env));
            case Pattern.Tuple when evaluator.Force(value) is Value.Tuple tuple:
                return ConditionOfAll(pattern.Parts, tuple.Items, ref env);
            case Pattern.Construct expected when evaluator.Force(value) is Value.Construct actual:
                return expected.Constructor == actual.Constructor ? ConditionOfAll(pattern.Parts, actual.Arguments, ref env) : Value.False;
            default:
                return null;
        }
    }

    public void Assume(Value condition, bool truth)
    {
        evaluator.Budget.Step();
        Context.Assume(new Assumption.Computed(condition));
        switch (evaluator.Force(condition))
        {
            case Value.Error:
                // Whatever was meant might have proved what follows.
                Context.Assume(new Assumption.Contradiction());
                break;
            case Value.Operate { Operator: Operator.Not } negation:
                Assume(negation.Operands[0], !truth);
                break;
            case Value.Operate { Operator: Operator.And or Operator.Or } connective when truth == (connective.Operator == Operator.And):
                Assume(connective.Operands[0], truth);
                Assume(connective.Operands[1], truth);
                break;
            case Value.Operate { Operator: Operator.Equal } equation when truth:
                LearnZero(evaluator.Numbers.Normalise(equation.Operands[0]));
                break;
            case Value.Operate { Operator: Operator.TextEqual or Operator.BoolEqual } equation when truth:
                Context.Assume(new Assumption.Rewrite(equation, Value.True));
                Learn(equation.Operands[0], equation.Operands[1]);
                break;
            case Value.Operate { Operator: Operator.LessOrEqual } comparison:
                // Its negation is a comparison too, with a normal form of its own.
                var opposite = evaluator.Reduce(new Value.Operate(Operator.Not, [comparison]));
                Context.Assume(new Assumption.Rewrite(comparison, Value.Of(truth)));
                Equate(opposite, Value.Of(!truth));
                break;
            case var other:
                Equate(other, Value.Of(truth));
                break;
        }
    }

    /// <summary>Two values of one type are equal.</summary>
    public void Learn(Value left, Value right)
    {
        evaluator.Budget.Step();
        var (l, r) = (evaluator.Force(left), evaluator.Force(right));
        if (r.AsBool() is { } rightTruth)
        {
            Assume(left, rightTruth);
        }
        else if (l.AsBool() is { } leftTruth)
        {
            Assume(r, leftTruth);
        }
        else if (evaluator.Numbers.IsNumber(l) || evaluator.Numbers.IsNumber(r))
        {
            LearnZero(evaluator.Numbers.Difference(l, r));
        }
        else
        {
            Equate(l, r);
        }
    }

    private void Equate(Value left, Value right)
    {
        switch (left, right)
        {
            case (Value.Construct l, Value.Construct r) when l.Constructor == r.Constructor:
                LearnAll(l.Arguments, r.Arguments);
                break;
            case (Value.Tuple l, Value.Tuple r):
                LearnAll(l.Items, r.Items);
                break;
            case (Value.Thunk, Value.Thunk) when ResultOf(left) is { } leftResult && ResultOf(right) is { } rightResult:
                Learn(leftResult, rightResult);
                break;
            case (Value.Construct, Value.Construct):
            case (Value.Text a, Value.Text b) when a.Content != b.Content:
            case (Value.Variable, Value.Construct) when IsInside(left, right):
            case (Value.Construct, Value.Variable) when IsInside(right, left):
                Context.Assume(new Assumption.Contradiction());
                break;
            default:
                // The later variable goes, so that what the user named first stays in the messages.
                var leftFirst = right is not Value.Variable later || (left is Value.Variable earlier && earlier.Serial > later.Serial);
                _ = evaluator.Conversion.Equal(left, right) || (leftFirst ? TryDefine(left, right) || TryDefine(right, left) : TryDefine(right, left) || TryDefine(left, right));
                break;
        }
    }

    private Value? ResultOf(Value thunk) => (evaluator.Machine.Normalise(Computation.Forcing(thunk)).Head as Head.Return)?.Result;

    private void LearnAll(Value[] left, Value[] right)
    {
        for (var i = 0; i < left.Length && i < right.Length; i++)
        {
            Learn(left[i], right[i]);
        }
    }

    private void LearnZero(Polynomial difference)
    {
        var numbers = evaluator.Numbers;
        var equation = numbers.IsZero(difference);
        if (equation is not Value.Delayed open)
        {
            Equate(equation, Value.True);
            return;
        }

        if (difference.Summands.Length > 1 && (numbers.IsEvidentlyNatural(difference) || numbers.IsEvidentlyNatural(difference.Times(-1))))
        {
            Array.ForEach(difference.Summands, summand => Learn(summand.Atom, Value.Zero));
            return;
        }

        foreach (var (atom, solution, _) in SolutionsOf(difference))
        {
            if (TryDefine(atom, solution.ToValue()))
            {
                return;
            }
        }

        Context.Assume(new Assumption.Rewrite(open, Value.True));
    }

    /// <summary>
    /// The ways to solve for one atom, best first. A <c>Nat</c> is best replaced by what is evidently one, or matches on it would stop reducing;
    /// after that, the later variable goes.
    /// </summary>
    private List<(Value Atom, Polynomial Solution, long Merit)> SolutionsOf(Polynomial difference)
    {
        var (numbers, summands) = (evaluator.Numbers, difference.Summands);
        var ranked = new List<(Value Atom, Polynomial Solution, long Merit)>(summands.Length);
        for (var i = 0; i < summands.Length; i++)
        {
            if (BigInteger.Abs(summands[i].Coefficient).IsOne)
            {
                var (atom, solution) = (summands[i].Atom, difference.SolveFor(i));
                var merit = (!numbers.IsNatural(atom) || numbers.IsEvidentlyNatural(solution) ? 1L << 32 : 0) + ((atom as Value.Variable)?.Serial ?? 0);
                var place = ranked.Count;
                while (place > 0 && ranked[place - 1].Merit < merit)
                {
                    place--;
                }

                ranked.Insert(place, (atom, solution, merit));
            }
        }

        return ranked;
    }

    private bool TryDefine(Value unknown, Value value)
    {
        switch (unknown)
        {
            case Value.Variable variable when !occurrences.Mentions(value, variable):
                Context.Assume(new Assumption.Refined(variable, value));
                return true;
            case Value.Delayed stuck and not Value.Sum when !occurrences.Contains(value, stuck):
                Context.Assume(new Assumption.Rewrite(stuck, value));
                return true;
            default:
                return false;
        }
    }

    /// <summary>Data is finite, so nothing equals a proper part of itself.</summary>
    private bool IsInside(Value part, Value whole)
    {
        foreach (var each in (whole as Value.Construct)?.Arguments ?? [])
        {
            if (evaluator.Resolve(each) is var field && (ReferenceEquals(field, part) || IsInside(part, field)))
            {
                return true;
            }
        }

        return false;
    }

    private void Enter(Pattern pattern, Value value, Value type, Action<Pattern, Value>? inspect)
    {
        evaluator.Budget.Step();
        var parts = pattern.Parts.Length == 0 ? [] : new Value.Variable[pattern.Parts.Length];
        for (var i = 0; i < parts.Length; i++)
        {
            parts[i] = Context.Declare(pattern.Parts[i].Binder);
        }

        inspect?.Invoke(pattern, type);
        switch (pattern, pattern is Pattern.Any ? type : evaluator.Force(type))
        {
            case (Pattern.Construct construct, Value.Data data):
                IsConstructed(value, data, construct.Constructor, [.. parts]);
                break;
            case (Pattern.Tuple, Value.Sigma sigma):
                IsTuple(value, sigma, [.. parts]);
                break;
            case (Pattern.Refl, Value.Id id):
                IsRefl(value, id);
                break;
            case (Pattern.Number number, _):
                Learn(value, new Value.Number(number.Value));
                break;
            case (Pattern.Text text, _):
                Learn(value, new Value.Text(text.Value));
                break;
            case (Pattern.Plus plus, _):
                IsSuccessor(value, parts[0], new Value.Number(plus.Offset));
                break;
        }

        for (var i = 0; i < parts.Length; i++)
        {
            Enter(pattern.Parts[i], parts[i], evaluator.TypeOf(parts[i]), inspect);
        }
    }

    private Value? ConditionOfAll(Pattern[] patterns, Value[] values, ref Env env)
    {
        var all = Value.True;
        for (var i = 0; i < patterns.Length && all is not null; i++)
        {
            all = Both(all, ConditionOf(patterns[i], values[i], ref env));
        }

        return all;
    }

    private static Value? Both(Value first, Value? second) =>
        second is null ? null : second.AsBool() == true ? first : new Value.Operate(Operator.And, [first, second]);
}
