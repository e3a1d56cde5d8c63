namespace Dcbpv.Generator.Core;

/// <summary>
/// Hash codes for the short-lived objects that key most tables by their identity. The runtime's own takes a slow call the first time that it is asked for.
/// </summary>
internal static class QuickHash
{
    [ThreadStatic]
    private static int last;

    public static int Next() => unchecked(++last);
}
