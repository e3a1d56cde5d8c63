using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Dcbpv.Runtime.CompilerServices;

[EditorBrowsable(EditorBrowsableState.Never)]
public delegate Slot Code0(Machine machine, Handlers? handlers, Thunk self);

[EditorBrowsable(EditorBrowsableState.Never)]
public delegate Slot Code1(Machine machine, Handlers? handlers, Thunk self, Slot a);

[EditorBrowsable(EditorBrowsableState.Never)]
public delegate Slot Code2(Machine machine, Handlers? handlers, Thunk self, Slot a, Slot b);

[EditorBrowsable(EditorBrowsableState.Never)]
public delegate Slot Code3(Machine machine, Handlers? handlers, Thunk self, Slot a, Slot b, Slot c);

[EditorBrowsable(EditorBrowsableState.Never)]
public delegate Slot Code4(Machine machine, Handlers? handlers, Thunk self, Slot a, Slot b, Slot c, Slot d);

/// <summary>
/// <c>thunk M</c>: a delegate that pops up to four arguments. It may be forced with any number of them, and runs under
/// the handlers of the place that forces it. Null is the stand-in, which takes any arguments and returns the stand-in.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public class Thunk
{
    public Thunk(Code0 code) => Code = code;

    public Thunk(Code1 code) => Code = code;

    public Thunk(Code2 code) => Code = code;

    public Thunk(Code3 code) => Code = code;

    public Thunk(Code4 code) => Code = code;

    /// <summary>For a generated subclass that holds captures; the code is one of the five delegates above.</summary>
    protected Thunk(Delegate code) => Code = code;

    internal Delegate Code { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Slot Force(Machine machine, Handlers? handlers, Thunk? thunk) =>
        thunk?.Code is Code0 code ? code(machine, handlers, thunk) : Slot.Partial(thunk);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Slot Force(Machine machine, Handlers? handlers, Thunk? thunk, Slot a) =>
        thunk?.Code is Code1 code ? code(machine, handlers, thunk, a) : Application.Mismatched(machine, handlers, thunk, a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Slot Force(Machine machine, Handlers? handlers, Thunk? thunk, Slot a, Slot b) =>
        thunk?.Code is Code2 code ? code(machine, handlers, thunk, a, b) : ForceWith(machine, handlers, thunk, [a, b]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Slot Force(Machine machine, Handlers? handlers, Thunk? thunk, Slot a, Slot b, Slot c) =>
        thunk?.Code is Code3 code ? code(machine, handlers, thunk, a, b, c) : ForceWith(machine, handlers, thunk, [a, b, c]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Slot Force(Machine machine, Handlers? handlers, Thunk? thunk, Slot a, Slot b, Slot c, Slot d) =>
        thunk?.Code is Code4 code ? code(machine, handlers, thunk, a, b, c, d) : ForceWith(machine, handlers, thunk, [a, b, c, d]);

    /// <summary>Forces a thunk with one argument or more, in an array that is never changed afterwards.</summary>
    public static Slot ForceWith(Machine machine, Handlers? handlers, Thunk? thunk, Slot[] arguments) =>
        Application.Apply(machine, handlers, thunk, arguments, 0);
}

/// <summary>A thunk with the variables that it captures, which its code reads from <c>self</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Thunk<T> : Thunk
{
    public readonly T Captures;

    public Thunk(T captures, Code0 code) : base(code) => Captures = captures;

    public Thunk(T captures, Code1 code) : base(code) => Captures = captures;

    public Thunk(T captures, Code2 code) : base(code) => Captures = captures;

    public Thunk(T captures, Code3 code) : base(code) => Captures = captures;

    public Thunk(T captures, Code4 code) : base(code) => Captures = captures;
}
