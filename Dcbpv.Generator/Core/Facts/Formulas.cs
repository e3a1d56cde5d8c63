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
    private readonly HashSet<(int Unknown, BigInteger? Greatest)> knownRanges = [];
    private int unknowns;
    private int openings;
    private int callDepth;

    /// <summary>What holds of the unknowns by their meaning.</summary>
    public List<Formula> Definitions { get; } = [];

    /// <summary>Some value came of an error, so the question is not the one that the user meant.</summary>
    public bool MetError { get; private set; }

    /// <summary>The stuck calls that became unknowns, each with the guard of its first use.</summary>
    public List<(Value.Run Call, Formula Guard)> Calls { get; } = [];

    /// <summary>Values of a type with one constructor that are only waiting to be taken apart.</summary>
    public List<(Value Scrutinee, Value Type)> Unopened { get; } = [];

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
            case Value.Operate { Operator: >= Operator.DecimalLess and <= Operator.DecimalEqual and var comparison, Operands: [var left, var right] }:
                var (a, b) = (Scaled(left), Scaled(right));
                return comparison == Operator.DecimalLess ? Formula.Less(a, b) : comparison == Operator.DecimalEqual ? Formula.Equal(a, b) : Formula.AtMost(a, b);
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
        var greatest = evaluator.Numbers.TypeOf(value)?.Greatest();
        if (evaluator.Numbers.IsNatural(value) && (!unguarded || knownRanges.Add((unknown, greatest))))
        {
            var inRange = greatest is { } most ? Between(atom, LinearSum.Constant(most)) : Formula.Nonnegative(atom);
            Definitions.Add(unguarded ? inRange : Formula.Implies(guard, inRange));
        }

        if (isNew)
        {
            Define(atom, value, guard);
        }

        return atom;
    }

    /// <summary>Decimals are ordered as the integers that they are multiples of 10⁻²⁸ by. Their arithmetic rounds, so it stays unknown.</summary>
    private LinearSum Scaled(Value number)
    {
        var reduced = evaluator.Force(number);
        _ = reduced is Value.Run { Computation.Head: Head.Match match } && NotesUnopened(match, Formula.False);
        return Reals.AsDecimal(reduced) is { } literal ? LinearSum.Constant(Reals.Scaled(literal))
            : reduced is Value.Operate { Operator: Operator.DecimalOfInt, Operands: [var integer] } ? Number(integer, Formula.False) * Reals.Scaled(1m)
            : LinearSum.Variable(Intern(reduced, out _));
    }

    /// <summary>What holds of bit operations on numbers that are not negative.</summary>
    private void DefineBits(LinearSum atom, Operator @operator, LinearSum left, LinearSum right)
    {
        var both = Formula.And(Formula.Nonnegative(left), Formula.Nonnegative(right));
        var factor = right.Terms.IsEmpty && right.Offset >= 0 && right.Offset < 63 ? BigInteger.Pow(2, (int)right.Offset) : (BigInteger?)null;
        Definitions.Add((@operator, factor) switch
        {
            (Operator.BitAnd, _) => Formula.And(Formula.Implies(Formula.Nonnegative(left), Between(atom, left)), Formula.Implies(Formula.Nonnegative(right), Between(atom, right))),
            (Operator.BitOr or Operator.BitXor, _) => Formula.Implies(both, Between(atom, left + right)),
            (Operator.ShiftLeft, { } times) => Formula.Implies(Between(left * times, LinearSum.Constant(long.MaxValue)), Formula.Equal(atom, left * times)),
            (Operator.ShiftRight, { } parts) => Between(left - (atom * parts), LinearSum.Constant(parts - 1)),
            (Operator.ShiftRightUnsigned, { IsOne: false } parts) => Between(atom, LinearSum.Constant(ulong.MaxValue / parts)),
            (Operator.ShiftRight, _) => Formula.Implies(Formula.Nonnegative(left), Between(atom, left)),
            _ => Formula.True,
        });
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
            case Value.Operate { Operator: Operator.Multiply, Operands: [var left, _, ..] and var factors }:
                var (l, r) = (Number(left, guard), Number(factors.Length == 2 ? factors[1] : new Value.Operate(Operator.Multiply, [.. factors.Skip(1)]), guard));
                Definitions.Add(Formula.Implies(Formula.Or(Formula.And(Formula.Nonnegative(l), Formula.Nonnegative(r)), Formula.And(Formula.Nonnegative(-l), Formula.Nonnegative(-r))), Formula.Nonnegative(atom)));
                Definitions.Add(Formula.Iff(IsZero(atom), Formula.Or(IsZero(l), IsZero(r))));
                Definitions.Add(Formula.Implies(Formula.And(Formula.Nonnegative(l - 1), Formula.Nonnegative(r - 1)), Formula.And(Formula.AtMost(l, atom), Formula.AtMost(r, atom))));
                break;
            case Value.Operate { Operator: >= Operator.BitAnd and <= Operator.ShiftRightUnsigned, Operands: [var bits, var other] } operate:
                DefineBits(atom, operate.Operator, Number(bits, guard), Number(other, guard));
                break;
            case Value.Operate { Operator: Operator.TextIndexOf, Operands: [var text, var part] }:
                var room = Number(new Value.Operate(Operator.TextLength, [text]), guard) - Number(new Value.Operate(Operator.TextLength, [part]), guard);
                Definitions.Add(Formula.Or(IsZero(atom + 1), Between(atom, room)));
                break;
            case Value.Operate { Operator: Operator.ArrayLength or Operator.TextLength, Operands: [Value.Run { Computation.Head: Head.Match field }] }:
                NotesUnopened(field, guard);
                break;
            default:
                OpenConditional(value, guard, (branch, reached) => Formula.Equal(atom, Number(branch, reached)));
                break;
        }
    }

    /// <summary>A match on numbers and truth values equals whichever arm is reached, so <c>max</c> and the like need no lemma.</summary>
    private void OpenConditional(Value value, Formula guard, Func<Value, Formula, Formula> equalsBranch)
    {
        if (value is Value.Run { Computation.Head: Head.Force } call)
        {
            Calls.Add((call, guard));
        }

        if (value is not Value.Run { Computation: { Head: Head.Match match, Stack: null } } run || NotesUnopened(match, guard) || callDepth >= DeepestCall || ++openings > MostOpenings)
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

    /// <summary>What a constructor requires is a fact about its fields, but only of a value that is sure to exist.</summary>
    private bool NotesUnopened(Head.Match match, Formula guard)
    {
        var scrutinee = evaluator.Force(match.Scrutinee);
        if (match.Term.Arms is not [{ Pattern: Pattern.Tuple or Pattern.Construct { Constructor.Data.Constructors.Length: 1 } }] || scrutinee is Value.Tuple or Value.Construct)
        {
            return false;
        }

        if (scrutinee is not Value.Run { Computation.Head: Head.Match inner } || !NotesUnopened(inner, guard))
        {
            Unopened.AddRange(scrutinee is Value.Variable || ReferenceEquals(guard, Formula.True) ? [(scrutinee, evaluator.Eval(match.Term.ScrutineeType, match.Env))] : []);
        }

        return true;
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
        MetError |= atom is Value.Error;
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
