using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation.Arithmetic;

/// <summary>
/// The literals that are assumed or forced so far, in order: unit propagation on two watched literals, and learning from a
/// conflict at its first unique implication point. Every learnt clause comes with its lemma.
/// </summary>
internal sealed class Trail(Literals literals, StepBudget budget)
{
    private readonly bool[] holds = new bool[literals.Count];
    private readonly int[] levels = new int[literals.Count];
    private readonly Clause?[] reasons = new Clause?[literals.Count];
    private readonly List<Clause>?[] watchers = new List<Clause>?[literals.Count];
    private readonly List<int> assigned = [];
    private readonly List<int> levelStarts = [];
    private int propagated;

    /// <summary>The empty clause, once it has been derived.</summary>
    public Lemma? Contradiction { get; private set; }

    /// <summary>How many assumptions are in force.</summary>
    public int Level => levelStarts.Count;

    public IReadOnlyList<int> Assigned => assigned;

    public bool Holds(int literal) => holds[literal];

    public bool Fails(int literal) => holds[literal ^ 1];

    public bool IsOpen(int literal) => !Holds(literal) && !Fails(literal);

    /// <summary>Adds a clause of the problem, before the first propagation.</summary>
    public void Add(Clause clause)
    {
        budget.Spend(Cost.Clause);
        if (clause.Literals is not [var only])
        {
            Watch(clause);
        }
        else if (Fails(only))
        {
            Learn(clause);
        }
        else if (!Holds(only))
        {
            Assign(only, clause);
        }
    }

    public void Assume(int literal)
    {
        levelStarts.Add(assigned.Count);
        Assign(literal, null);
    }

    /// <summary>Assigns all that the clauses force, and returns one whose literals all fail, if it meets any.</summary>
    public Clause? Propagate()
    {
        while (propagated < assigned.Count)
        {
            var failed = assigned[propagated++] ^ 1;
            var watching = watchers[failed];
            if (watching is null)
            {
                continue;
            }

            for (var i = watching.Count - 1; i >= 0; i--)
            {
                var clause = watching[i];
                if (MoveWatch(clause, failed))
                {
                    watching[i] = watching[^1];
                    watching.RemoveAt(watching.Count - 1);
                }
                else if (Fails(clause.Literals[0]))
                {
                    return clause;
                }
                else if (!Holds(clause.Literals[0]))
                {
                    Assign(clause.Literals[0], clause);
                }
            }
        }

        return null;
    }

    /// <summary>Given a clause whose literals all fail, takes back the assumptions to blame and forces a way round them.</summary>
    public void Learn(Clause conflict)
    {
        Backtrack(conflict.Literals.Max(LevelOfFailure));
        var learnt = Analyse(conflict);
        if (learnt.Literals is [])
        {
            Contradiction = learnt.Lemma;
            return;
        }

        Backtrack(learnt.Literals is [_, var second, ..] ? LevelOfFailure(second) : 0);
        Assign(learnt.Literals[0], learnt);
        if (learnt.Literals.Length > 1)
        {
            Watch(learnt);
        }
    }

    public void Backtrack(int level)
    {
        if (level < Level)
        {
            var kept = propagated = levelStarts[level];
            for (var i = kept; i < assigned.Count; i++)
            {
                holds[assigned[i]] = false;
            }

            assigned.RemoveRange(kept, assigned.Count - kept);
            levelStarts.RemoveRange(level, Level - level);
        }
    }

    /// <summary>Resolves the conflict with reasons until one literal of the current level is left. Later failures come first in the result.</summary>
    private Clause Analyse(Clause conflict)
    {
        var seen = new HashSet<int>();
        var learnt = new List<int>();
        var units = new List<Lemma>();
        var resolved = new Stack<Lemma>();
        var pending = 0;
        Resolve(conflict);
        for (var i = assigned.Count - 1; pending > 0; i--)
        {
            var literal = assigned[i];
            if (seen.Contains(literal ^ 1))
            {
                if (--pending > 0)
                {
                    Resolve(ReasonFor(literal));
                }
                else
                {
                    learnt.Add(literal ^ 1);
                }
            }
        }

        return literals.Justify([.. learnt.OrderByDescending(LevelOfFailure)], clause => new Lemma.Resolution(clause, [.. units, .. resolved]));

        void Resolve(Clause clause)
        {
            budget.Spend(Cost.Resolution * clause.Literals.Length);
            resolved.Push(clause.Lemma);
            foreach (var literal in clause.Literals)
            {
                if (!Fails(literal) || !seen.Add(literal))
                {
                    continue;
                }

                if (LevelOfFailure(literal) == 0)
                {
                    units.Add(ReasonFor(literal ^ 1).Lemma);
                }
                else if (LevelOfFailure(literal) < Level)
                {
                    learnt.Add(literal);
                }
                else
                {
                    pending++;
                }
            }
        }
    }

    private void Assign(int literal, Clause? reason)
    {
        // What needs no assumption gets a lemma of its own, which later lemmas cite in one step.
        // A reason has the literal that it forces first, and must be the last step.
        if (Level == 0 && reason is { Literals.Length: > 1 })
        {
            var steps = Array.ConvertAll(reason.Literals, other => other == literal ? reason.Lemma : ReasonFor(other ^ 1).Lemma);
            Array.Reverse(steps);
            reason = new([literal], new Lemma.Resolution([literals[literal]], steps));
        }

        holds[literal] = true;
        levels[literal] = Level;
        reasons[literal] = reason;
        assigned.Add(literal);
    }

    /// <summary>Puts the failed literal second, and watches another in its place if the clause needs that and has one.</summary>
    private bool MoveWatch(Clause clause, int failed)
    {
        var cases = clause.Literals;
        budget.Spend(1 + (cases.Length / 8));
        if (cases[0] == failed)
        {
            (cases[0], cases[1]) = (cases[1], failed);
        }

        for (var i = 2; i < cases.Length && !Holds(cases[0]); i++)
        {
            if (!Fails(cases[i]))
            {
                (cases[1], cases[i]) = (cases[i], failed);
                (watchers[cases[1]] ??= []).Add(clause);
                return true;
            }
        }

        return false;
    }

    private void Watch(Clause clause)
    {
        (watchers[clause.Literals[0]] ??= []).Add(clause);
        (watchers[clause.Literals[1]] ??= []).Add(clause);
    }

    private int LevelOfFailure(int literal) => levels[literal ^ 1];

    private Clause ReasonFor(int literal) => reasons[literal] ?? throw new InvalidOperationException("An assumption has no reason.");
}
