namespace Dcbpv.Generator.Core;

/// <summary>A pattern that stores what it binds in the slots of a <see cref="Routine"/>.</summary>
internal sealed class SlotPattern(Evaluator evaluator, Pattern pattern, SlotScope scope)
{
    private readonly int? index = scope.Find(pattern.Binder)?.Index;
    private readonly SlotPattern[] parts = Array.ConvertAll(pattern.Parts, part => new SlotPattern(evaluator, part, scope));

    /// <summary>The constructor, if the pattern tests for one and for nothing else.</summary>
    public Constructor? OnlyTests => pattern is Pattern.Construct construct && Array.TrueForAll(pattern.Parts, part => part is Pattern.Any) ? construct.Constructor : null;

    /// <summary>Binds the parts of a value that has the constructor which the pattern <see cref="OnlyTests"/>.</summary>
    public void Bind(Value.Construct value, Slot[] slots)
    {
        Store(value, slots);
        for (var i = 0; i < parts.Length; i++)
        {
            parts[i].Store(value.Arguments[i], slots);
        }
    }

    /// <summary>Null if that takes more than a look at the value's shape.</summary>
    public bool? Fits(Value value, Slot[] slots)
    {
        Store(value, slots);
        if (pattern is Pattern.Any)
        {
            return true;
        }

        return (pattern, value is Value.Construct or Value.Number ? value : evaluator.Force(value)) switch
        {
            (Pattern.Construct expected, Value.Construct actual) => expected.Constructor == actual.Constructor ? AllFit(actual.Arguments, slots) : false,
            (Pattern.Number expected, Value.Number actual) => expected.Value == actual.Amount,
            (Pattern.Plus plus, Value.Number actual) => actual.Amount < plus.Offset ? false : parts[0].Fits(new Value.Number(actual.Amount - plus.Offset), slots),
            (Pattern.Tuple, Value.Tuple actual) when actual.Items.Length == parts.Length => AllFit(actual.Items, slots),
            (Pattern.Text expected, Value.Text actual) => expected.Value == actual.Content,
            (Pattern.Refl, Value.Refl) => true,
            _ => null,
        };
    }

    private void Store(Value value, Slot[] slots)
    {
        if (index is { } slot)
        {
            slots[slot].Value = value;
        }
    }

    private bool? AllFit(Value[] values, Slot[] slots)
    {
        for (var i = 0; i < parts.Length; i++)
        {
            if (parts[i].Fits(values[i], slots) is var fits && fits != true)
            {
                return fits;
            }
        }

        return true;
    }
}
