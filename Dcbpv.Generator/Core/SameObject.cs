using System.Runtime.CompilerServices;

namespace Dcbpv.Generator.Core;

/// <summary>Identity, for records whose own equality would walk a whole tree.</summary>
internal sealed class SameObject<T> : IEqualityComparer<T>
    where T : class
{
    public bool Equals(T? x, T? y) => ReferenceEquals(x, y);

    public int GetHashCode(T obj) => RuntimeHelpers.GetHashCode(obj);
}
