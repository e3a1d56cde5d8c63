using Dcbpv.Generator.Automation;
using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Conversion that solves metavariables, and puts off a comparison that is stuck on one.</summary>
internal sealed class Unifier : Conversion
{
    private readonly Prover prover = new() { UsesIdentities = false };
    private readonly List<Metavariable> solved = [];
    private List<Postponed> postponed = [];
    private Action? onFailure;
    private int attempts;
    private bool isHinting;
    private int solvedAtLastRetry;

    /// <summary>The comparison at hand has no solution, whatever is inferred later.</summary>
    private bool isRefuted;

    public Unifier(Evaluator evaluator)
        : base(evaluator) => Search = prover;

    /// <summary>Set when the last demand failed because a type would have left the scope of a variable.</summary>
    public (Value Type, Value.Variable Variable)? Escaped { get; private set; }

    /// <summary>Set when the last demand failed because a <c>Nat</c> would have had to be this.</summary>
    public Value? Negative { get; private set; }

    protected override bool ComparesArguments => !isHinting;

    /// <summary>Tests a relation. Parts that must wait are assumed, and call <paramref name="fails"/> if they turn out false.</summary>
    public bool Demand(Func<bool> relation, Action fails)
    {
        var outer = onFailure;
        (onFailure, Escaped, Negative, isRefuted) = (fails, null, null, false);
        var holds = Undoably(relation);
        onFailure = outer;
        return holds;
    }

    /// <summary>Takes from a relation what it says for certain, and nothing if it is false.</summary>
    public void Hint(Func<bool> relation)
    {
        (isHinting, isRefuted) = (true, false);
        Undoably(relation);
        (isHinting, Escaped) = (false, null);
    }

    /// <summary>What <c>refl</c> asks; what needs the prover is for <c>auto</c>.</summary>
    public bool EqualByComputation(Value left, Value right)
    {
        Search = null;
        var holds = Equal(left, right);
        Search = prover;
        return holds;
    }

    public override bool Attempt(Func<bool> compare)
    {
        attempts++;
        var holds = Undoably(compare);
        attempts--;
        isRefuted = false;
        return holds;
    }

    /// <summary>Takes up the postponed comparisons for as long as that solves something.</summary>
    public void Retry()
    {
        var context = Evaluator.Context;
        var start = context.Current;
        for (var first = true; postponed.Count > 0 && (first || solvedAtLastRetry != solved.Count); first = false)
        {
            var waiting = postponed;
            (postponed, solvedAtLastRetry) = ([], solved.Count);
            foreach (var comparison in waiting)
            {
                context.MoveTo(comparison.Assumptions);
                if (!Demand(() => Equal(comparison.Left, comparison.Right), comparison.Fails))
                {
                    comparison.Fails();
                }
            }
        }

        context.MoveTo(start);
    }

    /// <summary>Fails what is still postponed; quietly if a better complaint is to come.</summary>
    public void GiveUp(bool isQuiet)
    {
        Escaped = null;
        postponed.Take(isQuiet ? 0 : 1).ToList().ForEach(comparison => comparison.Fails());
        postponed = [];
    }

    public override bool Differ(Value left, Value right)
    {
        var occurrences = new Occurrences(Evaluator);
        if (occurrences.MentionsUnsolved(left) || occurrences.MentionsUnsolved(right))
        {
            return !isRefuted && Postpone(left, right);
        }

        prover.MetError = false;
        return base.Differ(left, right) || prover.MetError;
    }

    protected override bool EqualFlexible(Value left, Value right)
    {
        if (left is Value.Flexible l && right is Value.Flexible r && l.Meta == r.Meta)
        {
            return SameMeta(l, r) || Postpone(left, right);
        }

        // The younger is solved, so that the older one's scope is kept.
        var leftFirst = IsSolvable(left) && (!IsSolvable(right) || ((Value.Flexible)left).Meta.Serial > ((Value.Flexible)right).Meta.Serial);
        var (unknown, other) = leftFirst ? (left, right) : (right, left);
        return IsSolvable(unknown) ? Solve((Value.Flexible)unknown, other) : Postpone(left, right);
    }

    /// <summary>Solves a linear equation in one unknown, or between two.</summary>
    protected override bool IsZero(Polynomial difference)
    {
        var summands = difference.Summands;
        var unknowns = Enumerable.Range(0, summands.Length).Where(i => summands[i].Atom is Value.Flexible).ToList();
        if (unknowns.Count == 0)
        {
            return summands is [var a, var b] && a.Coefficient == -b.Coefficient && difference.Constant.IsZero
                ? !isHinting && Attempt(() => Equal(a.Atom, b.Atom))
                : base.IsZero(difference);
        }

        var isOffset = summands is [var first, var second] && unknowns.Count == 2 && first.Coefficient == -second.Coefficient;
        var index = isOffset ? unknowns.OrderBy(i => summands[i].Coefficient.Sign * difference.Constant.Sign).First() : unknowns[0];
        var (coefficient, atom) = summands[index];
        if ((unknowns.Count > 1 && !isOffset) || !IsSolvable(atom) || !(difference.Constant % coefficient).IsZero || summands.Any(summand => !(summand.Coefficient % coefficient).IsZero))
        {
            return false;
        }

        var divided = new Polynomial(difference.Constant / coefficient, Array.ConvertAll(summands, summand => summand with { Coefficient = summand.Coefficient / coefficient }));
        return Solve((Value.Flexible)atom, divided.SolveFor(index).ToValue());
    }

    private static bool IsSolvable(Value value) => value is Value.Flexible { Meta: Unknown { IsReserved: false } };

    private bool Solve(Value.Flexible flexible, Value value)
    {
        var unknown = (Unknown)flexible.Meta;
        var reader = new SolutionReader(Evaluator, flexible);
        var solution = reader.Quote(value);
        if (reader.IsCircular)
        {
            return (Evaluator.Force(value) is Value.Flexible same && SameMeta(flexible, same)) || (Evaluator.Force(value) is Value.Delayed && Postpone(flexible, value));
        }

        if (reader.Escaping is { } variable)
        {
            (Escaped, isRefuted) = ((value, variable), true);
            return false;
        }

        if (reader.Mentioned.Count == 0 && unknown.Type is { } type && Evaluator.Force(type) is Value.Primitive { Kind: PrimitiveType.Nat } && !IsNatural(value))
        {
            (Negative, isRefuted) = (value, true);
            return false;
        }

        foreach (var (inner, isUnderBinder) in reader.Mentioned)
        {
            (inner.IsMentioned, inner.Widens) = (true, false);
            inner.Serial = isUnderBinder ? inner.Serial : Math.Min(inner.Serial, unknown.Serial);
        }

        (unknown.Solution, unknown.WasSolvedElsewhere) = (solution, Informative(Evaluator.Context.Current) != Informative(unknown.Assumptions));
        solved.Add(unknown);
        Evaluator.Context.Learnt();
        return true;
    }

    private bool IsNatural(Value number) =>
        Readings.IsPlainlyNatural(Evaluator, number) || new Prover().Proves(Evaluator, Claims.AtLeastZero(number));

    /// <summary>Leaves out the latest assumptions, as far as they only declare variables that say nothing.</summary>
    private static Assumptions? Informative(Assumptions? known)
    {
        while (known is not null && KnownFacts.SaysNothing(known.Latest))
        {
            known = known.Earlier;
        }

        return known;
    }

    private bool Postpone(Value left, Value right)
    {
        if (attempts == 0 && !isHinting && onFailure is { } fails)
        {
            postponed.Add(new Postponed(left, right, Evaluator.Context.Current, fails));
            return true;
        }

        return attempts == 0 && isHinting;
    }

    private bool Undoably(Func<bool> relation)
    {
        var (solvedBefore, postponedBefore) = (solved.Count, postponed.Count);
        if (relation())
        {
            return true;
        }

        postponed.RemoveRange(postponedBefore, postponed.Count - postponedBefore);
        if (solved.Count > solvedBefore)
        {
            solved.GetRange(solvedBefore, solved.Count - solvedBefore).ForEach(meta => meta.Solution = null);
            solved.RemoveRange(solvedBefore, solved.Count - solvedBefore);
            Evaluator.Context.Forgot();
        }

        return false;
    }

    private sealed record Postponed(Value Left, Value Right, Assumptions? Assumptions, Action Fails);
}
