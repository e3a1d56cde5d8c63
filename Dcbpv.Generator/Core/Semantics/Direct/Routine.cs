namespace Dcbpv.Generator.Core;

/// <summary>A term ready to run on the variables of one call. It gives null where only the <see cref="Machine"/> can go on.</summary>
internal delegate Value? Code(Slot[] slots);

/// <summary>A variable of one call. It is a struct because storing into an array of a class type costs a type test.</summary>
internal record struct Slot(Value Value);

/// <summary>A value that code takes. Most are variables, which are read without a call.</summary>
internal readonly struct Input(Code? code, int slot)
{
    public Value? From(Slot[] slots) => code is null ? slots[slot].Value : code(slots);
}

/// <summary>A definition's body as <see cref="Code"/>, whose first slots are its parameters.</summary>
internal sealed class Routine(Definition definition)
{
    private readonly Stack<Spare> spares = new();

    public Definition Definition { get; } = definition;

    /// <summary>Null until the definition may be unfolded.</summary>
    public Code? Body { get; set; }

    public int SlotCount { get; set; } = definition.Signature.Parameters.Length;

    /// <summary>Slots for one call. They may hold the values of an earlier one, and code writes each before it reads it.</summary>
    public Slot[] Rent() => spares.Count > 0 ? spares.Pop().Slots : new Slot[SlotCount];

    public void Return(Slot[] slots) => spares.Push(new(slots));

    private readonly record struct Spare(Slot[] Slots);
}

/// <summary>The variables in scope in a routine, innermost first. One gets a slot when something first reads it.</summary>
internal sealed class SlotScope(Binder binder, SlotScope? outer)
{
    private readonly Binder binder = binder;
    private readonly SlotScope? outer = outer;

    public int? Index { get; set; }

    public SlotScope? Find(Binder wanted)
    {
        var scope = this;
        while (scope is not null && scope.binder != wanted)
        {
            scope = scope.outer;
        }

        return scope;
    }
}
