using System;
using System.IO;
using Dcbpv.Runtime;
using static Dotnet.UnseenHandlers;

namespace Dotnet;

public static class UnseenHandlersCheck
{
    public static long Count(Func<IPrint, long> body)
    {
        var output = new StringWriter();
        body(new TextPrinter(output));
        return 5 * output.ToString().Length;
    }

    static object Try(Func<long> run)
    {
        try { return run(); }
        catch (CoercionException) { return "stopped"; }
        catch (IndexOutOfRangeException) { return "out of range"; }
    }

    public static string Run()
    {
        var mute = new TextPrinter(TextWriter.Null);
        var stopped = string.Join(" ",
            Try(() => Imported(mute)),
            Try(() => Generic(mute)),
            Try(() => Stored(mute)),
            Try(() => ByExtern(mute)),
            Try(() => ByDelegate(Count, mute)),
            Try(() => ByDelegateAsync(Count, mute).AsTask().GetAwaiter().GetResult()),
            Try(() => ByField(new Meter(Count), mute)),
            Try(() => ByGenericField(new Gauge<Func<IPrint, long>>(Count), mute)),
            Try(() => ByHandler(new Meters(), mute)),
            Try(() => ByReturned()(Count, mute)),
            Try(() => ByJob(MakeJob(), mute)),
            Try(() => ByContext(Count, mute)),
            Try(ByCoerce),
            Try(() => ByFamily(mute)),
            Try(() => ByRecursion(2, mute)),
            Try(() => ByForce(Count, mute)),
            Try(() => ByCoverage(Count, mute)),
            Try(() => ByClause(Asking, mute)));
        return $"{stopped} | {Try(() => Unused(Count, mute))} {Try(() => Unrelated(mute))} {Try(Blind)} {Try(BlindInside)}";
    }

    class Meters : IMeters
    {
        public Func<Func<IPrint, long>, long> Meter() => Count;
    }
}
