using System;
using Dcbpv.Runtime;
using static Dotnet.GenericExterns;

namespace Dotnet;

static class Keeper
{
    public static object Kept = "";

    public static void Keep(object value) => Kept = value;

    public static ConsList<T> One<T>(T item) => new[] { item }.ToConsList();
}

public static class GenericExternsCheck
{
    static object Try(Func<object> run)
    {
        try { return run(); }
        catch (ArgumentException) { return "refused"; }
    }

    public static string Run()
    {
        var refused = string.Join(" ",
            Try(() => Negative()), Try(() => Bits()), Try(InList), Try(() => InThunk()), Try(() => InCallback()), Try(() => MixedUp()));
        return $"{Passed()} | {refused} | {Again()}";
    }
}
