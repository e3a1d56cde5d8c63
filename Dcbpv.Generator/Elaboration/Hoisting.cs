using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Elaboration;

/// <summary>The bindings that go before a statement, an arm or a body, in the order that they run.</summary>
internal sealed class Hoisting(Value row, int serial)
{
    private readonly List<Func<Term, Term>> bindings = [];

    public Value Row { get; } = row;

    /// <summary>The age given to hoisted variables. They are bound before the whole statement, so all of its unknowns may mention them.</summary>
    public int Serial { get; set; } = serial;

    /// <summary>The type of the computation that the bindings go before, if it is the one being checked.</summary>
    public Value? Expected { get; init; }

    /// <summary>Those of the bindings that have effects.</summary>
    public List<Sequenced> Steps { get; } = [];

    public void Add(Func<Term, Term> binding) => bindings.Add(binding);

    public void Add(Sequenced step)
    {
        Steps.Add(step);
        Add(rest => new Term.To(step.Computation, step.Variable, rest) { Motive = step.Motive });
    }

    public Term Around(Term body)
    {
        for (var i = bindings.Count - 1; i >= 0; i--)
        {
            body = bindings[i](body);
        }

        return body;
    }
}

/// <summary><c>M to x in ...</c>, with the row that <c>M</c> uses.</summary>
internal sealed class Sequenced(Term computation, Binder variable, FlatRow row)
{
    public Term Computation { get; } = computation;

    public Binder Variable { get; } = variable;

    public FlatRow Row { get; } = row;

    /// <summary>Set by a translation that finds a type to depend on it.</summary>
    public Motive? Motive { get; set; }
}
