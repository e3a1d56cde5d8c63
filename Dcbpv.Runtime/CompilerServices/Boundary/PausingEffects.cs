using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

// For each effect of the prelude, as the generator would write them: a handler that leaves each operation pending, and one that awaits a C# object.

[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PrintSuspender<TResult>(Root root, Blame blame) : Prelude.Print_Effect
{
    public long print_(Machine machine, string text) =>
        root.Suspend<Unit, TResult>(machine, done => Faces.Unit.In(done, blame), resume => new PrintOperation.Print<TResult>(resume, text)).Number;
}

[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ChoiceSuspender<TResult>(Root root, Blame blame) : Prelude.Choice_Effect
{
    public long choose_(Machine machine, long n) =>
        root.Suspend<Fin, TResult>(machine, chosen => ChoiceHandler.Admit(chosen, n, blame), resume => new ChoiceOperation.Choose<TResult>(resume, n)).Number;
}

[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ErrorSuspender<T, TResult>(Root root, Blame blame, Face<T> face) : Prelude.Error_Effect
{
    public long error_(Machine machine, Slot e) =>
        root.Suspend<Never, TResult>(machine, _ => throw Blame.Returned(blame), resume => new ErrorOperation<T>.Error<TResult>(resume, face.Out(e))).Number;
}

[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StateSuspender<T, TResult>(Root root, Blame blame, Face<T> face) : Prelude.State_Effect
{
    public Slot read_(Machine machine) =>
        root.Suspend<T, TResult>(machine, state => face.Admit(state, blame), static resume => new StateOperation<T>.Read<TResult>(resume));

    public long write_(Machine machine, Slot s) =>
        root.Suspend<Unit, TResult>(machine, static _ => default, resume => new StateOperation<T>.Write<TResult>(resume, face.Out(s))).Number;
}
#if NET

[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PrintAwaiter(IPrintAsync handler, Blame blame, Root root) : Prelude.Print_Effect
{
    private readonly IPrintAsync handler = Blame.NotNull(handler, blame);

    public long print_(Machine machine, string text) => root.Await(machine, handler.PrintAsync(text, root.LiveToken()), static _ => default).Number;
}

[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ChoiceAwaiter(IChoiceAsync handler, Blame blame, Root root) : Prelude.Choice_Effect
{
    private readonly IChoiceAsync handler = Blame.NotNull(handler, blame);
    private readonly Blame result = blame.ResultOf(nameof(IChoiceAsync.ChooseAsync));

    public long choose_(Machine machine, long n) => root.Await(machine, handler.ChooseAsync(n, root.LiveToken()), chosen => ChoiceHandler.Admit(chosen, n, result)).Number;
}

[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ErrorAwaiter<T>(IErrorAsync<T> handler, Blame blame, Root root, Face<T> face) : Prelude.Error_Effect
{
    private readonly IErrorAsync<T> handler = Blame.NotNull(handler, blame);
    private readonly Blame result = blame.ResultOf(nameof(handler.ErrorAsync));

    public long error_(Machine machine, Slot e) => root.Await(machine, handler.ErrorAsync(face.Out(e), root.LiveToken()), _ => throw Blame.Returned(result)).Number;
}

[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StateAwaiter<T>(IStateAsync<T> handler, Blame blame, Root root, Face<T> face) : Prelude.State_Effect
{
    private readonly IStateAsync<T> handler = Blame.NotNull(handler, blame);
    private readonly Blame result = blame.ResultOf(nameof(handler.ReadAsync));

    public Slot read_(Machine machine) => root.Await(machine, handler.ReadAsync(root.LiveToken()), state => face.Admit(state, result));

    public long write_(Machine machine, Slot s) => root.Await(machine, handler.WriteAsync(face.Out(s), root.LiveToken()), static _ => default).Number;
}
#endif
