using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;
using Dcbpv.Runtime;
using static Dotnet.Steps;

namespace Dotnet;

public static class StepsCheck
{
    sealed class Server : IPages, IPagesAsync, IHole
    {
        public long Hole() => 3;

        public string Fetch(long number) => $"p{number}";

        public async ValueTask<string> FetchAsync(long number, CancellationToken cancellationToken)
        {
            await Task.Delay(1, CancellationToken.None);
            return Fetch(number);
        }
    }

    static object Try(Func<object> run)
    {
        try { return run(); }
        catch (ArgumentException) { return "refused"; }
        catch (InvalidOperationException thrown) { return thrown.GetType().Name; }
    }

    static IEnumerable<long> All(Step<long> step) =>
        step is ChoiceOperation.Choose<long>(var n) choice ? Enumerable.Range(0, (int)n).SelectMany(i => All(choice.Resume(new Fin(i)))) : [step.Result];

    static async Task<string> Read(bool cancels)
    {
        using var cancellation = new CancellationTokenSource();
        var lines = new List<string>();
        try
        {
            await foreach (var line in EnumeratePagesAsync(2, new Server()).WithCancellation(cancellation.Token))
            {
                lines.Add(line);
                await (cancels ? cancellation.CancelAsync() : Task.CompletedTask);
            }
        }
        catch (OperationCanceledException) { return "stopped"; }
        return string.Join(",", lines);
    }

    public static string Run()
    {
        var query = (DialogueOperation.Query<string>)StartGreet();
        var pick = (DialogueOperation.Pick<long>)StartOne();
        var climb = StartClimb(100_000);
        while (climb is StateOperation<long>.Read<long> read)
        {
            climb = read.Resume(1);
        }

        var print = (PrintOperation.Print<Unit>)StartMixed();
        var write = (StateOperation<long>.Write<Unit>)print.Resume();
        var error = (ErrorOperation<string>.Error<Unit>)write.Resume();
        var (numbers, rest) = (EnumerateFrom(0), Later());
        return string.Join(" | ",
            $"{query.Prompt} {query.Resume("Ada").Result} {Task.Run(() => query.Resume("Bo").Result).Result} {Try(() => pick.Resume(new Fin(1)))}",
            string.Join(",", All(StartDice())),
            climb.Result,
            $"[{print.Text}] {write.S} {error.E} {Try(() => error.Result)}",
            $"{string.Join(",", numbers.Take(3))} {string.Join(",", numbers.Take(3))} {numbers.ElementAt(1_000_000)}",
            $"{string.Join(",", EnumeratePages(2, new Server()))} {Read(false).Result} {Read(true).Result}",
            $"{rest.Go(10)} {Task.Run(() => rest.Go(20)).Result} {Escaping()(new Server())}");
    }
}
