using System.Numerics;

namespace Dcbpv.Generator.Core;

/// <summary>
/// Solves assumptions into equalities that evaluation can use. What cannot be used is dropped, never guessed at,
/// so a function is not taken to be injective and neither is a type former.
/// </summary>
internal sealed class Equations(Evaluator evaluator)
{
    private readonly Occurrences occurrences = new(evaluator);

    private Context Context => evaluator.Context;

    public void Solve(Assumption assumption)
    {
        switch (assumption)
        {
            case Assumption.Condition condition:
                TryLearn(condition.Test, Value.Of(condition.Truth), null);
                break;
            case Assumption.Equation equation:
                TryLearn(equation.Left, equation.Right, equation.Type);
                break;
            case Assumption.Unmatched unmatched:
                evaluator.Budget.Try(() => new PatternConditions(evaluator).Of(unmatched).ForEach(fits => TryLearn(fits, Value.False, null)));
                break;
            case Assumption.Given given:
                Context.Conclude(given.Equality);
                break;
        }
    }

    private void TryLearn(Value left, Value right, Value? type)
    {
        if (!evaluator.Budget.Try(() => Learn(left, right, type)))
        {
            Context.Conclude(new Equality.Unsolved(left, right));
        }
    }

    private void Learn(Value left, Value right, Value? type)
    {
        evaluator.Budget.Step();
        var (l, r) = (evaluator.Force(left), evaluator.Force(right));
        if (r.AsBool() is { } rightTruth)
        {
            Decide(l, rightTruth);
        }
        else if (l.AsBool() is { } leftTruth)
        {
            Decide(r, leftTruth);
        }
        else if (evaluator.Numbers.IsNumber(l) || evaluator.Numbers.IsNumber(r))
        {
            LearnZero(evaluator.Numbers.Difference(l, r));
        }
        else
        {
            Equate(l, r, type);
        }
    }

    private void Decide(Value condition, bool truth)
    {
        switch (condition)
        {
            case Value.Error:
                // Whatever was meant might have proved what follows. The gate lets no error in.
                Context.Conclude(new Equality.Contradiction());
                break;
            case Value.Operate { Operator: Operator.Not } negation:
                Learn(negation.Operands[0], Value.Of(!truth), null);
                break;
            case Value.Operate { Operator: Operator.And or Operator.Or } connective when truth == (connective.Operator == Operator.And):
                Array.ForEach(connective.Operands, operand => TryLearn(operand, Value.Of(truth), null));
                break;
            case Value.Operate { Operator: Operator.Equal } equation when truth:
                LearnZero(evaluator.Numbers.Normalise(equation.Operands[0]));
                break;
            case Value.Operate { Operator: Operator.TextEqual or Operator.BoolEqual } equation when truth:
                Context.Conclude(new Equality.Rewrite(equation, Value.True));
                Learn(equation.Operands[0], equation.Operands[1], null);
                break;
            case Value.Operate { Operator: Operator.LessOrEqual } comparison:
                // Its negation is a comparison too, with a normal form of its own.
                var opposite = evaluator.Reduce(new Value.Operate(Operator.Not, [comparison]));
                Context.Conclude(new Equality.Rewrite(comparison, Value.Of(truth)));
                Equate(opposite, Value.Of(!truth), null);
                break;
            default:
                Equate(condition, Value.Of(truth), null);
                break;
        }
    }

    private void Equate(Value left, Value right, Value? type)
    {
        switch (left, right)
        {
            case (Value.Construct l, Value.Construct r) when l.Constructor == r.Constructor:
                LearnAll(l.Arguments, r.Arguments, l.Constructor.Fields, Env.Empty.With(l.Constructor.Data.Parameters, l.Parameters));
                break;
            case (Value.Tuple l, Value.Tuple r) when type is not null && evaluator.Force(type) is Value.Sigma sigma:
                LearnAll(l.Items, r.Items, sigma.Items, sigma.Env);
                break;
            case (Value.Suspension, Value.Suspension) when type is not null && ResultOf(left) is { } leftResult && ResultOf(right) is { } rightResult
                && evaluator.Force(type) is Value.U thunk && ThunkTypes.RowOf(evaluator, thunk).HasOneResult
                && evaluator.Force(ThunkTypes.Open(thunk.Body).Type) is Value.F returner:
                Learn(leftResult, rightResult, returner.Result);
                break;
            case (Value.Construct, Value.Construct):
            case (Value.Text a, Value.Text b) when a.Content != b.Content:
            case (Value.Variable, Value.Construct) when IsInside(left, right):
            case (Value.Construct, Value.Variable) when IsInside(right, left):
                Context.Conclude(new Equality.Contradiction());
                break;
            case var _ when !evaluator.Conversion.Equal(left, right):
                // The later variable goes, so that what the user named first stays in the messages.
                var leftGoes = right is not Value.Variable later || (left is Value.Variable earlier && earlier.Serial > later.Serial);
                var (first, second) = leftGoes ? (left, right) : (right, left);
                if (!TryDefine(first, second, type))
                {
                    TryDefine(second, first, type);
                }

                break;
        }
    }

    private Value? ResultOf(Value thunk) => (evaluator.Machine.Normalise(Computation.Forcing(thunk)).Head as Head.Return)?.Result;

    private void LearnAll(Value[] left, Value[] right, Binder[] fields, Env env)
    {
        for (var i = 0; i < left.Length && i < right.Length && i < fields.Length; i++)
        {
            TryLearn(left[i], right[i], fields[i].Type is Term.Primitive or Term.Data ? null : evaluator.Eval(fields[i].Type, env));
            env = env.With(fields[i], left[i]);
        }
    }

    private void LearnZero(Polynomial difference)
    {
        var numbers = evaluator.Numbers;
        var equation = numbers.IsZero(difference);
        if (equation is not Value.Delayed open)
        {
            Equate(equation, Value.True, null);
        }
        else if (difference.Summands.Length > 1 && (numbers.IsEvidentlyNatural(difference) || numbers.IsEvidentlyNatural(difference.Times(-1))))
        {
            Array.ForEach(difference.Summands, summand => Learn(summand.Atom, Value.Zero, null));
        }
        else if (!SolutionsOf(difference).Exists(found => TryDefine(found.Atom, found.Solution.ToValue(), null)))
        {
            Context.Conclude(new Equality.Rewrite(open, Value.True));
        }
    }

    /// <summary>
    /// The ways to solve for one atom, best first. A <c>Nat</c> is best replaced by what is evidently one, or matches on it would
    /// stop reducing; after that, the later variable goes.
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
                var staysNatural = !numbers.IsNatural(atom) || numbers.IsEvidentlyNatural(solution);
                var merit = (staysNatural ? 1L << 32 : 0) + ((atom as Value.Variable)?.Serial ?? 0);
                ranked.Insert(ranked.FindLastIndex(other => other.Merit >= merit) + 1, (atom, solution, merit));
            }
        }

        return ranked;
    }

    private bool TryDefine(Value unknown, Value value, Value? type)
    {
        switch (unknown)
        {
            case Value.Variable variable when !occurrences.Mentions(value, variable) && evaluator.Subtyping.KeepsEquality(type, evaluator.TypeOf(variable)):
                Context.Conclude(new Equality.Refined(variable, value));
                return true;
            case Value.Delayed stuck and not Value.Sum when !occurrences.Contains(value, stuck):
                Context.Conclude(new Equality.Rewrite(stuck, value, type));
                return true;
            default:
                return false;
        }
    }

    /// <summary>Data is finite, so nothing equals a proper part of itself.</summary>
    private bool IsInside(Value part, Value whole)
    {
        evaluator.Budget.Step();
        foreach (var each in (whole as Value.Construct)?.Arguments ?? [])
        {
            if (evaluator.Resolve(each) is var field && (ReferenceEquals(field, part) || IsInside(part, field)))
            {
                return true;
            }
        }

        return false;
    }
}
