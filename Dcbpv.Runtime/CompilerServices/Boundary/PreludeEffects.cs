using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

// For each effect of the prelude, as the generator would write them: a handler that calls a C# object,
// and a caller through which a C# delegate reaches the handlers in force.

[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PrintHandler(IPrint handler, Blame blame) : Prelude.Print_Effect
{
    private readonly IPrint handler = Blame.NotNull(handler, blame);

    public long print_(Machine machine, string text)
    {
        handler.Print(text);
        return 0;
    }
}

[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PrintCaller(HostCall call, int occurrence) : IPrint
{
    public void Print(string text) =>
        call.Perform<Prelude.Print_Effect>(occurrence, (machine, handler) => Slot.Of(handler.print_(machine, Blame.NotNull(text, nameof(text)))));
}

[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ChoiceHandler(IChoice handler, Blame blame) : Prelude.Choice_Effect
{
    private readonly IChoice handler = Blame.NotNull(handler, blame);
    private readonly Blame result = blame.ResultOf(nameof(IChoice.Choose));

    public long choose_(Machine machine, long n) => Admit(handler.Choose(n), n, result).Number;

    internal static Slot Admit(Fin chosen, long n, Blame blame) =>
        Blame.NotNull(chosen, blame).Value < n ? Slot.Of(chosen.Value) : throw Blame.Broken(blame, "Fin(n)", "value < n");
}

[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ChoiceCaller(HostCall call, int occurrence) : IChoice
{
    public Fin Choose(long n) => n < 0
        ? throw Blame.Negative(nameof(n), "n: Nat", n)
        : new Fin(call.Perform<Prelude.Choice_Effect>(occurrence, (machine, handler) => Slot.Of(handler.choose_(machine, n))).Number);
}

[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ErrorHandler<T>(IError<T> handler, Blame blame, Face<T> face) : Prelude.Error_Effect
{
    private readonly IError<T> handler = Blame.NotNull(handler, blame);

    public long error_(Machine machine, Slot e)
    {
        handler.Error(face.Out(e));
        throw Blame.Returned(blame.ResultOf(nameof(handler.Error)));
    }
}

[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ErrorCaller<T>(HostCall call, int occurrence, Face<T> face) : IError<T>
{
    public void Error(T e)
    {
        var error = face.Admit(e, nameof(e));
        call.Perform<Prelude.Error_Effect>(occurrence, (machine, handler) => Slot.Of(handler.error_(machine, error)));
    }
}

[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StateHandler<T>(IState<T> handler, Blame blame, Face<T> face) : Prelude.State_Effect
{
    private readonly IState<T> handler = Blame.NotNull(handler, blame);
    private readonly Blame result = blame.ResultOf(nameof(handler.Read));

    public Slot read_(Machine machine) => face.Admit(handler.Read(), result);

    public long write_(Machine machine, Slot s)
    {
        handler.Write(face.Out(s));
        return 0;
    }
}

[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StateCaller<T>(HostCall call, int occurrence, Face<T> face) : IState<T>
{
    public T Read() => face.Out(call.Perform<Prelude.State_Effect>(occurrence, static (machine, handler) => handler.read_(machine)));

    public void Write(T s)
    {
        var state = face.Admit(s, nameof(s));
        call.Perform<Prelude.State_Effect>(occurrence, (machine, handler) => Slot.Of(handler.write_(machine, state)));
    }
}
