namespace Dcbpv.Runtime.CompilerServices;

/// <summary>Eval/apply: forces a thunk with more or fewer arguments than its code pops, as the stack of the CK machine allows.</summary>
internal static class Application
{
    public static Slot Mismatched(Machine machine, Handlers? handlers, Thunk? thunk, Slot argument) =>
        Apply(machine, handlers, thunk, [argument], 0);

    public static Slot Apply(Machine machine, Handlers? handlers, Thunk? thunk, Slot[] arguments, int next)
    {
        while (thunk is not null)
        {
            var arity = ArityOf(thunk);
            if (arguments.Length - next < arity)
            {
                return Slot.Partial(Holding(thunk, [.. arguments.Skip(next)]));
            }

            var result = Invoke(machine, handlers, thunk, arguments, next);
            next += arity;
            if (next == arguments.Length)
            {
                return result;
            }

            if (machine.Unwinding)
            {
                machine.Push(new Waiting(arguments, next));
                break;
            }

            thunk = (Thunk?)result.Reference;
        }

        return default;
    }

    private static int ArityOf(Thunk thunk) => thunk.Code switch
    {
        Code0 => 0,
        Code1 => 1,
        Code2 => 2,
        Code3 => 3,
        _ => 4,
    };

    private static Slot Invoke(Machine machine, Handlers? handlers, Thunk thunk, Slot[] all, int at) => thunk.Code switch
    {
        Code0 code => code(machine, handlers, thunk),
        Code1 code => code(machine, handlers, thunk, all[at]),
        Code2 code => code(machine, handlers, thunk, all[at], all[at + 1]),
        Code3 code => code(machine, handlers, thunk, all[at], all[at + 1], all[at + 2]),
        var code => ((Code4)code)(machine, handlers, thunk, all[at], all[at + 1], all[at + 2], all[at + 3]),
    };

    private static Thunk<(Thunk, Slot[])> Holding(Thunk thunk, Slot[] given) => new((thunk, given), static (machine, handlers, self, another) =>
    {
        var (thunk, given) = ((Thunk<(Thunk, Slot[])>)self).Captures;
        return Apply(machine, handlers, thunk, [.. given, another], 0);
    });

    private sealed class Waiting(Slot[] arguments, int next) : Frame
    {
        public override Slot Resume(Machine machine, Handlers? handlers, Slot result) => Apply(machine, handlers, (Thunk?)result.Reference, arguments, next);
    }
}
