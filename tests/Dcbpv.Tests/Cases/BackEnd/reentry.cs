using System;
using System.Linq;

namespace BackEnd;

public static class ReentryCheck
{
    private const long Depth = 10_000;

    private sealed class Host(Func<long> atBottom) : Reentry.IHost
    {
        public long Call(long level) => level == 0 ? atBottom() : Reentry.Descend(Depth, level - 1, this);
    }

    public static string Run()
    {
        var nested = Reentry.Descend(Depth, 20, new Host(() => 0));
        var thrown = "nothing";
        try
        {
            Reentry.Descend(Depth, 3, new Host(() => throw new TimeoutException("boom")));
        }
        catch (TimeoutException failure)
        {
            thrown = failure.Message;
        }

        var paused = Reentry.Start(Depth);
        var finished = Enumerable.Range(1, 4).AsParallel().AsOrdered().Select(n => Reentry.Finish(paused, n));
        return $"{nested} {thrown} {Reentry.Descend(Depth, 0, new Host(() => 0))} | {string.Join(" ", finished)}";
    }
}
