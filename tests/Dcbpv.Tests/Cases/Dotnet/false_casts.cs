using System;
using System.IO;
using Dcbpv.Runtime;
using static Dotnet.FalseCasts;

namespace Dotnet;

public static class FalseCastsCheck
{
    static object Try(Func<object> run)
    {
        try { return run(); }
        catch (CoercionException) { return "stopped"; }
    }

    public static string Run()
    {
        var (mute, output) = (new TextPrinter(TextWriter.Null), new StringWriter());
        var stopped = string.Join(" ",
            Try(() => TextToInt(mute)),
            Try(() => BoolToInt(mute)),
            Try(() => CatToDog(mute)),
            Try(() => EmptyMatch(mute)),
            Try(() => EmptyHead(mute)),
            Try(() => Deferred()(mute)),
            Try(() => ByCoerce()),
            Try(() => ByField(mute)),
            Try(() => ByMask(mute)),
            Try(() => TextToIntAsync(mute).AsTask().GetAwaiter().GetResult()),
            Try(StartTextToInt));
        return $"{stopped} | {Quiet(mute)} {Unobserved(new TextPrinter(output))}{output} {((Pending<long>)StartUnobserved()).Resume().Result}";
    }
}
