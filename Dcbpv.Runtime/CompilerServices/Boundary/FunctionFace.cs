using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>The face of a thunk: a delegate, or a tuple of them for an interface. It checks what C# gives at every call.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FunctionFace<T>(Func<T, Blame, Slot> toThunk, Func<Slot, T> fromThunk) : Face<T>
{
    internal override bool IsPlain => false;

    public override Slot In(T value, Blame blame) => toThunk(value, blame);

    public override T Out(Slot value) => fromThunk(value);

    /// <summary>Each crossing makes a new delegate, so a function is known by what it was made from.</summary>
    internal override object? Observe(Slot value) => value.Reference is Thunk<Callback> thunk ? thunk.Captures.Target : value.Reference;
}

/// <summary>What a thunk that calls C# captures.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Callback(Delegate target)
{
    internal Delegate Target { get; } = target;

    /// <summary>A thunk that pops more arguments than <see cref="Code4"/> does.</summary>
    public static Thunk Gathering(Callback callback, int arity, Func<Machine, Handlers?, Slot[], Slot> call) => Gathering(callback, arity, call, []);

    /// <summary>An <c>object</c> with a thunk for each field.</summary>
    public static Thunk FromFields(params Thunk?[] fields) =>
        new Thunk<Thunk?[]>(fields, static (machine, handlers, self, index) => Thunk.Force(machine, handlers, ((Thunk<Thunk?[]>)self).Captures[index.Number]));

    /// <summary>The thunk of one field of an <c>object</c>.</summary>
    public static Thunk Field(Thunk? target, long index) => new((machine, handlers, _) => Thunk.Force(machine, handlers, target, Slot.Of(index)));

    private static Thunk<Callback> Gathering(Callback callback, int arity, Func<Machine, Handlers?, Slot[], Slot> call, Slot[] given) =>
        new(callback, (machine, handlers, _, next) => given.Length + 1 == arity
            ? call(machine, handlers, [.. given, next])
            : Slot.Partial(Gathering(callback, arity, call, [.. given, next])));
}
