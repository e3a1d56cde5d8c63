namespace Dcbpv.Generator.Core;

/// <summary>The values of the binders that evaluation has gone under. Any other binder is a variable of the <see cref="Context"/>.</summary>
internal sealed class Env
{
    public static readonly Env Empty = new(new Binder(Binder.Unnamed, new Term.Error()), new Value.Error(), null);

    private readonly Binder binder;
    private readonly Value value;
    private readonly Env? outer;

    private Env(Binder binder, Value value, Env? outer)
    {
        this.binder = binder;
        this.value = value;
        this.outer = outer;
    }

    public bool IsEmpty => outer is null;

    public Env With(Binder bound, Value boundValue) => new(bound, boundValue, this);

    public Env With(IReadOnlyList<Binder> binders, IReadOnlyList<Value> values)
    {
        var env = this;
        for (var i = 0; i < binders.Count; i++)
        {
            env = env.With(binders[i], values[i]);
        }

        return env;
    }

    public Value? Find(Binder wanted)
    {
        for (var env = this; env is not null; env = env.outer)
        {
            if (env.binder == wanted)
            {
                return env.value;
            }
        }

        return null;
    }

    /// <summary>The bindings that no later one hides, innermost first.</summary>
    public IEnumerable<(Binder Binder, Value Value)> Entries()
    {
        var seen = new HashSet<Binder>();
        for (var env = this; env.outer is not null; env = env.outer)
        {
            if (seen.Add(env.binder))
            {
                yield return (env.binder, env.value);
            }
        }
    }
}
