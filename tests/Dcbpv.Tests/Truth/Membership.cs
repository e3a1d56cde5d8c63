using Dcbpv.Generator.Core;
using Dcbpv.Tests.Oracle;
using static Dcbpv.Generator.Core.Term;

namespace Dcbpv.Tests.Truth;

/// <summary>Whether a closed value is in a closed type, by computing the type. A function is judged only when it is called.</summary>
internal sealed class Membership(WatchedMachine machine)
{
    public void Demand(Term value, Term type, string place)
    {
        if (Objection(value, type) is { } objection)
        {
            throw new Falsehood(objection, $"at {place}, which is {Outcome.Show(value)}");
        }
    }

    public void DemandAll(Term[] values, Binder[] binders, Bindings? bindings)
    {
        if (Objection(values, binders, ref bindings) is { } objection)
        {
            throw new Falsehood(objection, $"among {string.Join(", ", values.Select(Outcome.Show))}");
        }
    }

    /// <summary>The kind of fault that keeps the value out of the type, or null if it is in it.</summary>
    public string? Objection(Term value, Term type) => machine.Compute(type) switch
    {
        Term.Primitive { Kind: PrimitiveType.Int } => machine.Compute(value) is Number ? null : "Wrong type",
        Term.Primitive { Kind: PrimitiveType.Nat } => OutsideRange(value, long.MaxValue),
        Term.Primitive { Kind: PrimitiveType.Byte } => OutsideRange(value, byte.MaxValue),
        Term.Primitive { Kind: PrimitiveType.Char } => OutsideRange(value, char.MaxValue),
        Data so when so.Declaration == Builtins.So => AreSame(so.Arguments[0], TermFactory.Bool(true)) ? null : "False condition",
        Id id => AreSame(id.Left, id.Right) ? null : "False equation",
        Data data => OutsideData(machine.Compute(value), data),
        Sigma sigma => OutsideTuples(machine.Compute(value), sigma),
        _ => null,
    };

    public Bindings? ParametersOf(Data type) =>
        Bindings.Of(type.Declaration.Parameters, Array.ConvertAll(type.Declaration.ParametersAmong(type.Arguments), machine.Compute));

    private string? OutsideRange(Term value, long greatest) =>
        machine.Compute(value) is not Number number ? "Wrong type" : number.Value < 0 || number.Value > greatest ? "Out of range" : null;

    private string? OutsideTuples(Term value, Sigma type)
    {
        Bindings? bindings = null;
        return value is Term.Tuple tuple ? Objection(tuple.Items, type.Items, ref bindings) : "Wrong type";
    }

    private string? OutsideData(Term value, Data type)
    {
        if (value is not Construct { Constructor: var constructor } construct || constructor.Data != type.Declaration)
        {
            return "Wrong type";
        }

        var bindings = ParametersOf(type);
        if (Objection(construct.Arguments, constructor.Fields, ref bindings) is { } objection)
        {
            return objection;
        }

        for (var i = 0; i < type.Arguments.Length; i++)
        {
            if (!type.Declaration.IsParameter(i)
                && !AreSame(type.Arguments[i], Substitution.Apply(constructor.ResultArguments[i], bindings)))
            {
                return "Wrong index";
            }
        }

        return null;
    }

    private string? Objection(Term[] values, Binder[] binders, ref Bindings? bindings)
    {
        for (var i = 0; i < binders.Length; i++)
        {
            var value = machine.Compute(values[i]);
            if (Objection(value, Substitution.Apply(binders[i].Type, bindings)) is { } objection)
            {
                return objection;
            }

            bindings = new Bindings(binders[i], Closed.Mark(value), bindings);
        }

        return null;
    }

    /// <summary>False only if the two are seen to differ. Proofs, types and functions never are.</summary>
    private bool AreSame(Term left, Term right) => (machine.Compute(left), machine.Compute(right)) switch
    {
        (Number a, Number b) => a.Value == b.Value,
        (Text a, Text b) => a.Value == b.Value,
        (Construct a, Construct b) => a.Constructor == b.Constructor && a.Arguments.Zip(b.Arguments, AreSame).All(same => same),
        (Term.Tuple a, Term.Tuple b) => a.Items.Zip(b.Items, AreSame).All(same => same),
        _ => true,
    };
}
