using System;
using System.IO;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;
using Dcbpv.Runtime;
using static Dotnet.Awaiting;

namespace Dotnet;

public static class AwaitingCheck
{
    sealed class Source(Func<long, ValueTask<long>> next) : ISourceAsync
    {
        public ValueTask<long> NextAsync(long hint, CancellationToken cancellationToken) => next(hint);
    }

    sealed class Two : Dcbpv.Std.IReader<long>
    {
        public long Ask() => 2;
    }

    static readonly Source AtOnce = new(hint => new(hint));
    static readonly Source Later = new(async hint => { await Task.Delay(1); return hint; });

    static async Task<string> Try<T>(Func<ValueTask<T>> run, Exception? expected = null)
    {
        try { return $"{await run()}"; }
        catch (Exception thrown)
        {
            return thrown switch
            {
                _ when thrown == expected => "same",
                OperationCanceledException => "stopped",
                ArgumentException => "refused",
                ErrorException<string> error => error.Error,
                _ => thrown.GetType().Name,
            };
        }
    }

    static Task<string> Cancel(long way)
    {
        var cancellation = new CancellationTokenSource();
        return Try(() => BusyAsync(way, new Source(hint => { cancellation.CancelAfter(20); return new(hint); }), cancellation.Token));
    }

    public static string Run() => RunAsync().GetAwaiter().GetResult();

    static async Task<string> RunAsync()
    {
        var immediate = SumAsync(100_000, AtOnce);
        var wasImmediate = immediate.IsCompletedSuccessfully;

        // The call returns while its handler waits, so it holds no thread.
        var gate = new TaskCompletionSource<long>();
        var waiting = SumAsync(10, new Source(hint => hint == 5 ? new(gate.Task) : new(hint)));
        var finishedEarly = waiting.IsCompleted;
        gate.SetResult(5);

        var (cell, output, boom) = (new StateCell<long>(7), new StringWriter(), new FormatException());
        ValueTask<int> Bump(TextWriter to) => BumpAsync(7, cell, new TextPrinter(to), new RandomChoice(), new ErrorThrower<string>());
        var parallel = await Task.WhenAll(Enumerable.Range(0, 16).Select(n => Task.Run(async () => await SumAsync(n, Later) == n * (n + 1) / 2)));
        return string.Join(" | ",
            $"{await immediate} {wasImmediate}",
            $"{await waiting} {finishedEarly} {await SumAsync(10, Later)}",
            await DeepAsync(200_000, Later),
            string.Join(",", await BothAsync(Later)),
            $"{await Bump(output)} {output} {cell.Value} {await Try(() => Bump(TextWriter.Null))}",
            $"{await Try(() => SumAsync(1, new Source(async _ => { await Task.Delay(1); return -1; })))} {await Try(() => SumAsync(1, new Source(async _ => { await Task.Delay(1); throw boom; })), boom)}",
            $"{await Try(() => SumAsync(0, AtOnce, new CancellationToken(true)))} {await Cancel(0)} {await Cancel(1)} {await Cancel(2)}",
            await SumAsync(1, new Source(_ => SumAsync(2, Later))),
            parallel.All(right => right),
            $"{await CallAsync(source => source.Next(5), AtOnce)} {await Try(() => CallAsync(source => source.Next(5), new Source(_ => new(new TaskCompletionSource<long>().Task))))}",
            $"{TakenAsync()} {await AskedAsync(new Two())}");
    }
}
