using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>One call from C# into the machine of the current thread, which lasts until it is disposed of.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Entry : IDisposable
{
    private readonly StackWindow outer;

    internal Entry(Machine machine, StackWindow outer)
    {
        Machine = machine;
        this.outer = outer;
    }

    public Machine Machine { get; }

    public void Dispose() => Machine.Exit(outer);
}
