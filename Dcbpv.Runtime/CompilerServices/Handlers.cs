using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>
/// The handlers in force: an immutable stack for each effect, which is known by its interface. Null is none.
/// Finding a handler passes over other effects, but never over their handlers.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Handlers
{
    private readonly Type effect;
    private readonly object? handler;
    private readonly Handlers? hidden;
    private readonly Handlers? otherEffects;

    private Handlers(Type effect, object? handler, Handlers? hidden, Handlers? otherEffects)
    {
        this.effect = effect;
        this.handler = handler;
        this.hidden = hidden;
        this.otherEffects = otherEffects;
    }

    /// <summary>Makes a handler the innermost of its effect.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Handlers Install<TEffect>(Handlers? outer, TEffect handler)
        where TEffect : class => Install(outer, typeof(TEffect), handler);

    /// <summary>The innermost handler of an effect, which the checker has shown to exist.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TEffect? Find<TEffect>()
        where TEffect : class
    {
        var stack = this;
        while (!ReferenceEquals(stack.effect, typeof(TEffect)))
        {
            stack = stack.otherEffects ?? throw Unhandled();
        }

#if NET
        // Install has checked the type.
        return Unsafe.As<TEffect>(stack.handler);
#else
        return (TEffect?)stack.handler;
#endif
    }

    internal static object Innermost(Handlers? handlers, Type effect) => StackOf(handlers, effect)?.handler ?? throw Unhandled();

    /// <summary>Rebuilds the stack of one effect from the occurrences that a <c>mask</c> names.</summary>
    internal static Handlers? Reroute(Handlers? handlers, Type effect, int[] targets, int shift)
    {
        var stack = StackOf(handlers, effect);
        var others = Without(handlers, stack);
        var rerouted = Skip(stack, targets.Length + shift);
        for (var i = targets.Length - 1; i >= 0; i--)
        {
            // Code that performs nothing is given no handlers, even if it masks some.
            rerouted = new Handlers(effect, Skip(stack, targets[i])?.handler, rerouted, null);
        }

        return rerouted is null ? others : rerouted.Before(others);
    }

    private static Handlers Install(Handlers? outer, Type effect, object handler)
    {
        var stack = StackOf(outer, effect);
        return new Handlers(effect, handler, stack, Without(outer, stack));
    }

    private static Handlers? StackOf(Handlers? handlers, Type effect)
    {
        while (handlers is not null && !ReferenceEquals(handlers.effect, effect))
        {
            handlers = handlers.otherEffects;
        }

        return handlers;
    }

    private static Handlers? Without(Handlers? handlers, Handlers? stack)
    {
        if (stack is null)
        {
            return handlers;
        }

        var rest = stack.otherEffects;
        for (; handlers is not null && handlers != stack; handlers = handlers.otherEffects)
        {
            rest = handlers.Before(rest);
        }

        return rest;
    }

    private static Handlers? Skip(Handlers? stack, int count)
    {
        for (; count > 0 && stack is not null; count--)
        {
            stack = stack.hidden;
        }

        return stack;
    }

    private static InvalidOperationException Unhandled() => new("An operation was performed where its effect has no handler.");

    private Handlers Before(Handlers? others) => others == otherEffects ? this : new Handlers(effect, handler, hidden, others);
}
