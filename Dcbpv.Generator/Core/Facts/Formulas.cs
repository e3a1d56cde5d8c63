using System.Numerics;
using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Core;

/// <summary>
/// Translates values into the solver's formulas, for one question. Convertible stuck values become one unknown. The guard is what
/// holds wherever the value is computed: a type such as <c>Nat</c> may have been proved from it, so is believed only under it.
/// </summary>
internal sealed class Formulas(Evaluator evaluator)
{
    /// <summary>Bounds how far conditionals and connectives are opened, since a recursive one never runs out.</summary>
    private const int MostOpenings = 400;
    private const int DeepestCall = 12;

    private readonly Dictionary<Binder, int> variables = [];
    private readonly List<(Value Atom, int Unknown)> atoms = [];
    private readonly HashSet<int> knownNatural = [];
    private int unknowns;
    private int openings;
    private int callDepth;

    /// <summary>What holds of the unknowns by their meaning.</summary>
    public List<Formula> Definitions { get; } = [];

    public Formula Truth(Value value, Formula guard) => InsideCall(value, () => ReducedTruth(evaluator.Force(value), guard));

    public LinearSum Number(Value value, Formula guard) => ReducedNumber(evaluator.Force(value), guard);

    public Formula ReducedTruth(Value value, Formula guard)
    {
        evaluator.Budget.Step();
        switch (value)
        {
            case var _ when value.AsBool() is { } truth:
                return truth ? Formula.True : Formula.False;
            case Value.Operate { Operator: Operator.Not } negation:
                return Formula.Not(Truth(negation.Operands[0], guard));
            case Value.Operate { Operator: Operator.And } both when callDepth < DeepestCall:
                var first = Truth(both.Operands[0], guard);
                return Formula.And(first, Truth(both.Operands[1], Formula.And(guard, first)));
            case Value.Operate { Operator: Operator.Or } either when callDepth < DeepestCall:
                var one = Truth(either.Operands[0], guard);
                return Formula.Or(one, Truth(either.Operands[1], Formula.And(guard, Formula.Not(one))));
            case Value.Operate { Operator: Operator.BoolEqual } same:
                return Formula.Iff(Truth(same.Operands[0], guard), Truth(same.Operands[1], guard));
            case Value.Operate { Operator: Operator.LessOrEqual } order:
                return Formula.AtMost(Number(order.Operands[0], guard), Number(order.Operands[1], guard));
            case Value.Operate { Operator: Operator.Equal } equation:
                return Formula.Equal(Number(equation.Operands[0], guard), Number(equation.Operands[1], guard));
            default:
                var proposition = Formula.Proposition(Intern(value, out var isNew));
                if (isNew)
                {
                    OpenConditional(value, guard, (branch, reached) => Formula.Iff(proposition, Truth(branch, reached)));
                }

                return proposition;
        }
    }

    public LinearSum ReducedNumber(Value value, Formula guard)
    {
        evaluator.Budget.Step();
        switch (value)
        {
            case Value.Number number:
                return LinearSum.Constant(number.Amount);
            case Value.Sum { Polynomial: var sum }:
                return sum.Summands.Aggregate(LinearSum.Constant(sum.Constant), (total, summand) => total + (Number(summand.Atom, guard) * summand.Coefficient));
            case Value.Operate { Operator: Operator.Remainder, Operands: [var dividend, Value.Number { Amount.IsZero: false } divisor] }:
                return Number(dividend, guard) - (Number(new Value.Operate(Operator.Divide, [dividend, divisor]), guard) * divisor.Amount);
        }

        var unknown = Intern(value, out var isNew);
        var atom = LinearSum.Variable(unknown);
        var unguarded = value is Value.Variable || ReferenceEquals(guard, Formula.True);
        if (!knownNatural.Contains(unknown) && evaluator.Numbers.IsNatural(value))
        {
            Definitions.Add(unguarded ? Formula.Nonnegative(atom) : Formula.Implies(guard, Formula.Nonnegative(atom)));
            _ = unguarded && knownNatural.Add(unknown);
        }

        if (isNew)
        {
            Define(atom, value, guard);
        }

        return atom;
    }

    private void Define(LinearSum atom, Value value, Formula guard)
    {
        switch (value)
        {
            case Value.Operate { Operator: Operator.Divide, Operands: [var dividend, Value.Number { Amount.IsZero: false } divisor] }:
                var whole = Number(dividend, guard);
                Definitions.Add(IsRemainder(whole - (atom * divisor.Amount), whole, LinearSum.Constant(BigInteger.Abs(divisor.Amount))));
                break;
            case Value.Operate { Operator: Operator.Remainder, Operands: [var dividend, var divisor] }:
                var (a, b) = (Number(dividend, guard), Number(divisor, guard));
                Definitions.Add(Formula.Implies(Formula.Nonnegative(b - 1), IsRemainder(atom, a, b)));
                Definitions.Add(Formula.Implies(Formula.Nonnegative(-b - 1), IsRemainder(atom, a, -b)));
                break;
            case Value.Operate { Operator: Operator.Divide, Operands: [var dividend, var divisor] }:
                var shared = Number(dividend, guard);
                Definitions.Add(Formula.Implies(Formula.And(Formula.Nonnegative(shared), Formula.Nonnegative(Number(divisor, guard) - 1)), Between(atom, shared)));
                break;
            case Value.Operate { Operator: Operator.Multiply, Operands: [var left, var right] }:
                var (l, r) = (Number(left, guard), Number(right, guard));
                Definitions.Add(Formula.Implies(Formula.Or(Formula.And(Formula.Nonnegative(l), Formula.Nonnegative(r)), Formula.And(Formula.Nonnegative(-l), Formula.Nonnegative(-r))), Formula.Nonnegative(atom)));
                Definitions.Add(Formula.Iff(IsZero(atom), Formula.Or(IsZero(l), IsZero(r))));
                Definitions.Add(Formula.Implies(Formula.And(Formula.Nonnegative(l - 1), Formula.Nonnegative(r - 1)), Formula.And(Formula.AtMost(l, atom), Formula.AtMost(r, atom))));
                break;
            default:
                OpenConditional(value, guard, (branch, reached) => Formula.Equal(atom, Number(branch, reached)));
                break;
        }
    }

    /// <summary>A match on numbers and truth values equals whichever arm is reached, so <c>max</c> and the like need no lemma.</summary>
    private void OpenConditional(Value value, Formula guard, Func<Value, Formula, Formula> equalsBranch)
    {
        if (value is not Value.Run { Computation: { Head: Head.Match match, Stack: null } } run || callDepth >= DeepestCall || ++openings > MostOpenings)
        {
            return;
        }

        callDepth++;
        var refinement = new Refinement(evaluator);
        var noneEarlier = Formula.True;
        foreach (var arm in match.Term.Arms)
        {
            var env = match.Env;
            if (refinement.ConditionOf(arm.Pattern, match.Scrutinee, ref env) is not { } condition)
            {
                break;
            }

            var fits = Truth(condition, guard);
            var reached = Formula.And(noneEarlier, fits);
            Definitions.Add(Formula.Implies(reached, equalsBranch(new Value.Run(evaluator.Machine.Load(arm.Body, env), run.Type), Formula.And(guard, reached))));
            noneEarlier = Formula.And(noneEarlier, Formula.Not(fits));
        }

        callDepth--;
    }

    private Formula InsideCall(Value value, Func<Formula> translate)
    {
        var entered = evaluator.Resolve(value) is not Value.Run ? 0 : ++openings > MostOpenings ? DeepestCall : 1;
        callDepth += entered;
        var formula = translate();
        callDepth -= entered;
        return formula;
    }

    /// <summary>A truncating remainder has the dividend's sign, and is smaller than the divisor and no larger than the dividend.</summary>
    private static Formula IsRemainder(LinearSum remainder, LinearSum dividend, LinearSum magnitude) => Formula.And(
        Formula.Implies(Formula.Nonnegative(dividend), Formula.And(Between(remainder, dividend), Formula.Less(remainder, magnitude))),
        Formula.Implies(Formula.Nonnegative(-dividend), Formula.And(Between(-remainder, -dividend), Formula.Less(-remainder, magnitude))));

    private static Formula Between(LinearSum sum, LinearSum most) => Formula.And(Formula.Nonnegative(sum), Formula.AtMost(sum, most));

    private static Formula IsZero(LinearSum sum) => Formula.Equal(sum, LinearSum.Constant(0));

    private int Intern(Value atom, out bool isNew)
    {
        if (atom is Value.Variable variable)
        {
            isNew = !variables.TryGetValue(variable.Binder, out var known);
            return isNew ? variables[variable.Binder] = unknowns++ : known;
        }

        var index = atoms.FindIndex(entry => evaluator.Numbers.SameAtom(entry.Atom, atom));
        isNew = index < 0;
        if (isNew)
        {
            atoms.Add((atom, unknowns++));
        }

        return atoms[isNew ? atoms.Count - 1 : index].Unknown;
    }
}
