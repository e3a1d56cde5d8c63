using Dcbpv.Generator.Core;
using Dcbpv.Tests.Oracle;
using Dcbpv.Tests.Theorems.Generation;
using static Dcbpv.Generator.Core.Term;

namespace Dcbpv.Tests.Truth;

/// <summary>Draws small arguments that meet every condition of their types.</summary>
internal sealed class Inputs(WatchedMachine machine, Dice dice)
{
    private const int Deepest = 5;
    private const int Attempts = 3;

    private static readonly int[] Numbers = [0, 0, 0, 1, 1, 1, 2, 2, 3, 3, 4, 5, 6, 11, -1, -1, -2, -3, -7];
    private static readonly int[] LargeNumbers = [20, 255, 256, 300];

    /// <summary>Null if this draw met a condition that it could not satisfy.</summary>
    public Term[]? Draw(Binder[] parameters) => Draw(parameters, null, [], Deepest);

    private Term[]? Draw(Binder[] binders, Bindings? bindings, Number[] indices, int depth)
    {
        var values = new Term[binders.Length];
        for (var i = 0; i < binders.Length; i++)
        {
            if (Member(machine.Compute(Substitution.Apply(binders[i].Type, bindings)), indices, depth) is not { } value)
            {
                return null;
            }

            values[i] = value;
            bindings = new Bindings(binders[i], Closed.Mark(value), bindings);
        }

        return values;
    }

    private Term? Member(Term type, Number[] indices, int depth)
    {
        if (type is Id || (type is Data so && so.Declaration == Builtins.So))
        {
            return machine.Types.Objection(Builtins.Unit, type) is null ? new Auto(type) : null;
        }

        for (var attempt = 0; attempt < Attempts; attempt++)
        {
            // The fields of data were drawn as members, which leaves only its indices in doubt.
            if (Candidate(type, indices, depth) is { } value && (HasNoIndex(type) || machine.Types.Objection(value, type) is null))
            {
                return value;
            }
        }

        return null;
    }

    private static bool HasNoIndex(Term type) => type is Data { Declaration: var data } && data.Parameters.Length == data.Arguments.Length;

    private Term? Candidate(Term type, Number[] indices, int depth) => type switch
    {
        Term.Primitive { Kind: PrimitiveType.String } => new Text(dice.Pick("", "a", "ab")),
        Term.Primitive when indices.Length > 0 && !dice.OneIn(3) => new Number(dice.Pick(indices).Value + dice.Pick(-1, -1, 0, 1)),
        Term.Primitive { Kind: PrimitiveType.Int } => new Number(AnyNumber()),
        Term.Primitive => new Number(Math.Abs(AnyNumber())),
        Universe => Builtins.Int,
        Sigma sigma => Draw(sigma.Items, null, [], depth) is { } items ? new Term.Tuple(items, type) : null,
        Data { Declaration.Constructors.Length: > 0 } data when depth > 0 => Constructed(data, depth - 1),
        _ => null,
    };

    private int AnyNumber() => dice.Pick(dice.OneIn(16) ? LargeNumbers : Numbers);

    /// <summary>Numbers near the arguments of the type are the likeliest to meet, and to strain, what a constructor requires.</summary>
    private Construct? Constructed(Data type, int depth)
    {
        var constructor = dice.Pick(type.Declaration.Constructors);
        Number[] indices = [.. type.Arguments.Select(machine.Compute).OfType<Number>()];
        return Draw(constructor.Fields, machine.Types.ParametersOf(type), indices, depth) is { } fields
            ? new Construct(constructor, type.Declaration.ParametersAmong(type.Arguments), fields)
            : null;
    }
}
