using System;
using System.Collections.Generic;
using static Dotnet.Externs;

namespace Dotnet;

public static partial class Externs
{
    private static class Journal
    {
        public static readonly List<string> Lines = [];
    }

    internal static string Noted => string.Join(",", Journal.Lines);
}

public static class ExternsCheck
{
    static object Try(Func<object> run, string otherwise = "refused")
    {
        try { return run(); }
        catch (ArgumentException) { return otherwise; }
        catch (FormatException thrown) { return thrown.Message; }
    }

    public static string Run()
    {
        Notes();
        return string.Join(" | ",
            $"{HostOf("https://example.org/a")} {AfterLeapDay()}",
            $"{Backwards()} {Thirty()} {Flipped()}",
            Noted,
            $"{Externs.Index(4).Value} {Try(() => Externs.Index(5))} {Try(() => Externs.Index(-1))} {Try(Absent)} {Try(Picked)}",
            $"{Half(12)} {Try(() => Half(3))}",
            $"{Secure(new Uri("https://a.example"))} {Try(() => Secure(new Uri("https://localhost")), "False")}",
            $"{new Link("x", new Uri("https://a.example"))} {Link.TryCreate("x", null!, out _)}",
            $"{Answer(true)} {Try(() => Answer(false))}");
    }
}
