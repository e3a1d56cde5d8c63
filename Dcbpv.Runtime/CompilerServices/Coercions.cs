using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>
/// The run-time check of dCBPV+. A coercion equates a computation with what is left of it after some operations. That proves nothing
/// false unless a type runs a handler of their effect, so each call from C# names the effects that the types behind it handle.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Coercions
{
    /// <summary>Stands for an effect that is not known.</summary>
    private const string Any = "";

    [ThreadStatic]
    private static string[]? observed;

    internal static string[] Observed => observed ?? [];

    public static Scope Watch(params string[] effects)
    {
        var outer = new Scope(observed);
        observed = effects;
        return outer;
    }

    /// <summary>Runs where a coercion passes over an operation of an effect.</summary>
    public static long Check(string effect) => Array.Find(Observed, watched => watched == effect || watched == Any || effect == Any) is { } found
        ? throw new CoercionException(
            $"A cast that 'Coerce' allows has failed: it treats a computation as equal to what is left of it after an operation{(found == Any ? "" : $" of '{found}'")}, "
            + "but a type or a proof in this program may handle that operation and so tell the two apart.")
        : 0;

    public readonly struct Scope(string[]? outer) : IDisposable
    {
        public void Dispose() => observed = outer;
    }
}
