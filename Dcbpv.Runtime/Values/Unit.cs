namespace Dcbpv.Runtime;

/// <summary>The type <c>Unit</c> where C# cannot use <c>void</c>. Its one value is <c>default</c>.</summary>
public readonly record struct Unit
{
    /// <inheritdoc/>
    public override string ToString() => "()";
}

/// <summary>The type <c>Empty</c> where C# cannot use <c>void</c>. It has no values.</summary>
public sealed class Never
{
    private Never()
    {
    }
}
