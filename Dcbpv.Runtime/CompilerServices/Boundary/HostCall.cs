using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>
/// One call of a C# delegate that may perform operations. Its frames are on the .NET stack and cannot be captured, so a clause
/// that resumes last is a call, one that never resumes passes through the delegate as an exception, and any other is refused.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class HostCall
{
    private readonly Machine machine;
    private readonly Handlers? handlers;
    private readonly string[] observed = Coercions.Observed;
    private (Handler Target, Thunk Clause)? abort;
    private bool ended;

    private HostCall(Machine machine, Handlers? handlers) => (this.machine, this.handlers) = (machine, handlers);

    public static Slot Run(Machine machine, Handlers? handlers, Func<HostCall, Slot> body)
    {
        var call = new HostCall(machine, handlers);
        var result = default(Slot);
        try
        {
            result = body(call);
        }
        catch (AbandonedException) when (call.abort is not null)
        {
            // The abort goes on below, as it also does when the delegate has swallowed the exception.
        }
        finally
        {
            call.ended = true;
        }

        if (call.abort is var (target, clause))
        {
            machine.Abort(target, clause);
        }

        return result;
    }

    /// <summary>Sends an operation to a handler of its effect, counting from the innermost.</summary>
    public Slot Perform<TEffect>(int occurrence, Func<Machine, TEffect, Slot> operation)
        where TEffect : class
    {
        using var entry = Machine.Enter();
        if (ended || entry.Machine != machine)
        {
            throw new InvalidOperationException("A handler passed to a delegate may be used only during that call, and on its thread.");
        }

        if (abort is not null)
        {
            throw new AbandonedException();
        }

        // The clause belongs to the call that made this one, even if the delegate has since called another export.
        using var coercions = Coercions.Watch(observed);
        var inForce = Handlers.Reroute(handlers, typeof(TEffect), [], occurrence);
        var result = operation(machine, (TEffect)Handlers.Innermost(inForce, typeof(TEffect)));
        result = machine.Unwinding ? machine.Finish(inForce) : result;
        if (!machine.Unwinding)
        {
            return result;
        }

        abort = machine.StopUnwinding();
        throw abort is not null
            ? new AbandonedException()
            : new NotSupportedException("An operation performed by a C# delegate reached a clause that keeps 'resume' or goes on after it; only a clause that resumes last, or never, can handle it.");
    }

    private sealed class AbandonedException() : OperationCanceledException("The handler of this operation does not resume it; let this exception pass.");
}
