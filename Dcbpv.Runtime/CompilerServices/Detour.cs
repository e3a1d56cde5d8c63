using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>A change to the handlers in force that installs none.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Detour
{
    private protected Detour()
    {
    }

    /// <summary>What a clause sees while it runs at the place of its operation: the handlers outside its own.</summary>
    public static Detour OutsideOf(Type effect) => new Outside(effect);

    public abstract Handlers? Apply(Handlers? handlers);

    /// <summary>Takes the result of the computation that made the detour.</summary>
    public virtual Slot Return(Slot result) => result;

    internal Mark NewMark() => new DetourMark(this);

    private sealed class Outside(Type effect) : Detour
    {
        public override Handlers? Apply(Handlers? handlers) => ((Handler)Handlers.Innermost(handlers, effect)).Outer;
    }

    private sealed class DetourMark(Detour detour) : Mark
    {
        public override Mark Copy() => new DetourMark(detour);

        public override Slot Return(Machine machine, Handlers? handlers, Slot result) => detour.Return(result);

        protected override Handlers? Inside(Handlers? outer) => detour.Apply(outer);
    }
}
