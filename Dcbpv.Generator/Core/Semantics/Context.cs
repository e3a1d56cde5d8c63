using System.Runtime.CompilerServices;

namespace Dcbpv.Generator.Core;

/// <summary>One thing that is known at a point of a program.</summary>
internal abstract record Assumption
{
    /// <summary>A variable whose type may say something: a <c>Nat</c>, a <c>So</c> or an <c>Id</c>; or one bound to a call, whose <c>ensures</c> may.</summary>
    public sealed record Declared(Value.Variable Variable) : Assumption;

    /// <summary>A condition has been computed, so the <c>ensures</c> of the calls in it hold.</summary>
    public sealed record Computed(Value Condition) : Assumption;

    public sealed record Refined(Value.Variable Variable, Value Value) : Assumption;

    /// <summary>A stuck value, such as a branch condition, or the thunk of a computation that has been run, is known to equal another value.</summary>
    public sealed record Rewrite(Value Stuck, Value Result) : Assumption;

    /// <summary>This point cannot be reached.</summary>
    public sealed record Contradiction : Assumption;
}

/// <summary>All that is known at one point, which can be returned to later.</summary>
internal sealed class Assumptions(Assumption latest, Assumptions? earlier, int version)
{
    /// <summary>How many of the oldest assumptions, and of the latest, the prover tries before it tries all.</summary>
    public const int Nearby = 32;

    public Assumption Latest { get; } = latest;

    public Assumptions? Earlier { get; } = earlier;

    public int Count { get; } = (earlier?.Count ?? 0) + 1;

    /// <summary>See <see cref="Context.Version"/>.</summary>
    public int Version { get; } = version;

    /// <summary>The oldest of the earlier ones, up to <see cref="Nearby"/> of them.</summary>
    public Assumptions? Oldest { get; } = earlier is null || earlier.Count <= Nearby ? earlier : earlier.Oldest;

    /// <summary>The assumptions, latest first; unless all are wanted, without those in the middle of a long block.</summary>
    public IEnumerable<Assumption> Listed(bool all)
    {
        for (var known = this; known is not null; known = all || Count - known.Count < Nearby || known.Count <= Nearby ? known.Earlier : known.Oldest)
        {
            yield return known.Latest;
        }
    }
}

/// <summary>
/// The paper's Γ, with what matching has revealed. Refining a variable sets it in place and leaving the arm unsets it,
/// so no type in scope is ever rewritten.
/// </summary>
internal sealed class Context(Patience? patience)
{
    private readonly Dictionary<Binder, Value.Variable> variables = [];
    private int contradictions;
    private int versions = 1;

    public Assumptions? Current { get; private set; }

    /// <summary>Names the equations in force: a value that was stuck under one version is still stuck whenever that is back.</summary>
    public int Version => Current?.Version ?? 1;

    /// <summary>Changes whenever a metavariable is solved, so that a value that was stuck on one is worth another try.</summary>
    public int Solutions { get; private set; } = 1;

    /// <summary>Changes whenever anything is forgotten, so that what was computed from it is not used again.</summary>
    public int Generation { get; private set; }

    /// <summary>Orders variables and metavariables by age.</summary>
    public int Serial { get; private set; }

    public Rewrites Rewrites { get; } = new();

    public bool IsContradictory => contradictions > 0;

    public int NextSerial() => ++Serial;

    public bool Knows(Binder binder) => variables.ContainsKey(binder);

    /// <summary>The variable of a free binder; one that was never declared is simply unknown.</summary>
    public Value.Variable VariableOf(Binder binder) =>
        variables.TryGetValue(binder, out var variable) ? variable : Register(binder, Env.Empty, NextSerial());

    /// <summary>Brings a binder into scope, until the enclosing <see cref="Scope"/> ends.</summary>
    public Value.Variable Declare(Binder binder, Value? definition = null, int? serial = null)
    {
        var variable = Register(binder, Env.Empty, serial ?? NextSerial());
        variable.Definition = definition;
        if (definition is not null && patience is not null)
        {
            var depth = ChainDepth(definition);
            variable.StaysFolded = !patience.Follows(depth);
            variable.ChainDepth = variable.StaysFolded ? 0 : depth;
        }

        Note(variable);
        return variable;
    }

    /// <summary>A new unknown for going under a binder whose type is to be read in <paramref name="env"/>.</summary>
    public Value.Variable Fresh(Binder binder, Env env) => Register(binder.WithType(binder.Type), env, NextSerial());

    /// <summary>Lets the prover use what a variable's type says.</summary>
    public void Note(Value.Variable variable)
    {
        var saysNothing = variable.Binder.Type is Term.U or Term.Universe or Term.Sigma or Term.Primitive { Kind: PrimitiveType.Int or PrimitiveType.String or PrimitiveType.Effects }
            || (variable.Binder.Type is Term.Data data && data.Declaration != Builtins.So);
        if (!saysNothing || variable.Definition is Value.Run)
        {
            Assume(new Assumption.Declared(variable));
        }
    }

    public void Assume(Assumption assumption)
    {
        Current = new Assumptions(assumption, Current, assumption is Assumption.Refined or Assumption.Rewrite ? ++versions : Version);
        Apply(assumption, holds: true);
    }

    public void Learnt() => Solutions++;

    public void Forgot()
    {
        Solutions++;
        Generation++;
    }

    /// <summary>Forgets, when disposed, all that was assumed in between.</summary>
    public ContextScope Scope() => new(this, Current);

    public void MoveTo(Assumptions? target)
    {
        Stack<Assumptions>? pending = null;
        var common = target;
        while (Current != common)
        {
            if (Current is not null && Current.Count >= (common?.Count ?? 0))
            {
                Apply(Current.Latest, holds: false);
                Current = Current.Earlier;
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

        Current = target;
    }

    private int ChainDepth(Value value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var deepest = 0;
        if (value is Value.Run { Computation.Head: Head.Code code })
        {
            Subterms.ForEach(code.Term, part => deepest = part is Term.Var use && variables.TryGetValue(use.Binder, out var read) ? Math.Max(deepest, read.ChainDepth) : deepest);
        }

        return value switch
        {
            Value.Variable variable => variable.ChainDepth,
            Value.Run or Value.Operate => Occurrences.PartsOf(value).Select(ChainDepth).Append(deepest).Max() + (value is Value.Run ? 1 : 0),
            _ => 0,
        };
    }

    private Value.Variable Register(Binder binder, Env env, int serial) => variables[binder] = new Value.Variable(binder, env, serial);

    private void Apply(Assumption assumption, bool holds)
    {
        switch (assumption)
        {
            case Assumption.Refined refined:
                refined.Variable.Refinement = holds ? refined.Value : null;
                break;
            case Assumption.Rewrite rewrite when holds:
                Rewrites.Push(rewrite);
                break;
            case Assumption.Rewrite:
                Rewrites.Pop();
                break;
            case Assumption.Contradiction:
                contradictions += holds ? 1 : -1;
                return;
            default:
                return;
        }

        Generation += holds ? 0 : 1;
    }
}

internal readonly struct ContextScope(Context context, Assumptions? start) : IDisposable
{
    public void Dispose() => context.MoveTo(start);
}
