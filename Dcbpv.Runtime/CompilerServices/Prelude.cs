using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>
/// The data and the effects of the prelude, as the generator would lay them out, so that all modules and assemblies share them.
/// <c>Nil</c> and <c>None</c> are null, and a <c>Fin</c> is its number.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Prelude
{
    public interface Print_Effect
    {
        long print_(Machine machine, string text);
    }

    public interface Choice_Effect
    {
        long choose_(Machine machine, long n);
    }

    public interface Error_Effect
    {
        long error_(Machine machine, Slot e);
    }

    public interface State_Effect
    {
        Slot read_(Machine machine);

        long write_(Machine machine, Slot s);
    }

    public sealed class List_Data(Slot head, List_Data? tail)
    {
        public Slot head_0 = head;
        public List_Data? tail_1 = tail;
    }

    public sealed class Decimal_Data(long low, long high)
    {
        public long low_0 = low;
        public long high_1 = high;
    }

    public sealed class Option_Data(Slot value)
    {
        public Slot value_0 = value;
    }
}
