using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Elaboration;

/// <summary>The bindings that go before a statement, an arm or a body, in the order that they run.</summary>
internal sealed class Hoisting(Value row, int serial)
{
    private readonly List<Func<Term, Term>> bindings = [];

    public Value Row { get; } = row;

    /// <summary>The age given to hoisted variables. They are bound before the whole statement, so all of its unknowns may mention them.</summary>
    public int Serial { get; set; } = serial;

    public void Add(Func<Term, Term> binding) => bindings.Add(binding);

    public Term Around(Term body)
    {
        for (var i = bindings.Count - 1; i >= 0; i--)
        {
            body = bindings[i](body);
        }

        return body;
    }
}
