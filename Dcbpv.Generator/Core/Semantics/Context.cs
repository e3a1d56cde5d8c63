namespace Dcbpv.Generator.Core;

/// <summary>
/// The paper's Γ, with what conditions and matching have revealed. An assumption is solved only when evaluation first meets an
/// unknown under it. Solving refines a variable in place and leaving the arm undoes that, so no type in scope is ever rewritten.
/// </summary>
internal sealed class Context(Evaluator evaluator)
{
    private readonly Dictionary<Binder, Value.Variable> variables = [];
    private readonly Rewrites rewrites = new();
    private Equalities? inForce;
    private bool isUpToDate = true;
    private int contradictions;
    private int versions = 1;
    private int round = 1;

    public Assumptions? Current { get; private set; }

    /// <summary>The solved form of the current assumptions. Asking for it is what solves them.</summary>
    public Equalities? Solved => isUpToDate ? inForce : Solve();

    /// <summary>Names the equalities in force: a value that was stuck under one version is still stuck whenever that is back.</summary>
    public int Version => Solved?.Version ?? 1;

    /// <summary>Changes whenever a metavariable is solved, so that a value that was stuck on one is worth another try.</summary>
    public int Solutions { get; private set; } = 1;

    /// <summary>Changes whenever anything is forgotten, so that what was computed from it is not used again.</summary>
    public int Generation { get; private set; }

    /// <summary>Orders variables and metavariables by age.</summary>
    public int Serial { get; private set; }

    /// <summary>Null if there are none.</summary>
    public Rewrites? Rewrites => Solved is null || rewrites.All.Count == 0 ? null : rewrites;

    public bool IsContradictory => Solved is not null && contradictions > 0;

    public int NextSerial() => ++Serial;

    public bool Knows(Binder binder) => variables.ContainsKey(binder);

    /// <summary>What the assumptions show a variable to equal.</summary>
    public Value? RefinementOf(Value.Variable variable) => Solved is null ? null : variable.Refinement;

    /// <summary>The variable of a free binder; one that was never declared is simply unknown.</summary>
    public Value.Variable VariableOf(Binder binder) =>
        variables.TryGetValue(binder, out var variable) ? variable : Register(binder, Env.Empty, NextSerial());

    /// <summary>Brings a binder into scope, until the enclosing <see cref="Scope"/> ends.</summary>
    public Value.Variable Declare(Binder binder, Value? definition = null, int? serial = null)
    {
        var variable = Register(binder, Env.Empty, serial ?? NextSerial());
        variable.Definition = definition;
        Note(variable);
        return variable;
    }

    /// <summary>A new unknown for going under a binder whose type is to be read in <paramref name="env"/>.</summary>
    public Value.Variable Fresh(Binder binder, Env env) => Register(binder.WithType(binder.Type), env, NextSerial());

    /// <summary>Lets proofs cite a variable.</summary>
    public void Note(Value.Variable variable) => Assume(new Assumption.Declared(variable));

    public void Assume(Assumption assumption) => MoveTo(new Assumptions(assumption, Current));

    /// <summary>Adds to the solved form of the assumption that is being solved.</summary>
    public void Conclude(Equality equality)
    {
        inForce = new Equalities(equality, Solved, ++versions);
        Current?.Solved = inForce;
        Apply(equality, holds: true);
    }

    public void Learnt() => Solutions++;

    /// <summary>A metavariable has lost its solution, so all that was solved or computed from it is void.</summary>
    public void Forgot()
    {
        (Solutions, Generation, round) = (Solutions + 1, Generation + 1, round + 1);
        isUpToDate = false;
    }

    /// <summary>Forgets, when disposed, all that was assumed in between.</summary>
    public ContextScope Scope() => new(this, Current);

    public void MoveTo(Assumptions? target)
    {
        isUpToDate &= target == Current;
        Current = target;
    }

    /// <summary>Solves, oldest first, the assumptions that are not solved yet. Each is solved under those before it alone.</summary>
    private Equalities? Solve()
    {
        var (target, start) = (Current, Current);
        Stack<Assumptions>? unsolved = null;
        for (; start is not null && start.SolvedIn != round; start = start.Earlier)
        {
            (unsolved ??= new()).Push(start);
        }

        SwitchTo(start?.Solved);
        isUpToDate = true;
        try
        {
            while (unsolved?.Count > 0)
            {
                Current = unsolved.Pop();
                (Current.Solved, Current.SolvedIn) = (inForce, round);
                evaluator.Equations.Solve(Current.Latest);
                _ = Solved;
            }
        }
        finally
        {
            MoveTo(target);
        }

        return inForce;
    }

    private void SwitchTo(Equalities? target)
    {
        Stack<Equalities>? pending = null;
        for (var common = target; inForce != common;)
        {
            if (inForce is not null && inForce.Count >= (common?.Count ?? 0))
            {
                Apply(inForce.Latest, holds: false);
                (inForce, Generation) = (inForce.Earlier, Generation + 1);
            }
            else if (common is not null)
            {
                (pending ??= new()).Push(common);
                common = common.Earlier;
            }
        }

        while (pending?.Count > 0)
        {
            Apply(pending.Pop().Latest, holds: true);
        }

        inForce = target;
    }

    private Value.Variable Register(Binder binder, Env env, int serial) => variables[binder] = new Value.Variable(binder, env, serial);

    private void Apply(Equality equality, bool holds)
    {
        switch (equality)
        {
            case Equality.Refined refined:
                refined.Variable.Refinement = holds ? refined.Value : null;
                break;
            case Equality.Rewrite rewrite when holds:
                rewrites.Push(rewrite);
                break;
            case Equality.Rewrite:
                rewrites.Pop();
                break;
            case Equality.Contradiction:
                contradictions += holds ? 1 : -1;
                break;
        }
    }
}

internal readonly struct ContextScope(Context context, Assumptions? start) : IDisposable
{
    public void Dispose() => context.MoveTo(start);
}
