using System;
using System.IO;
using System.Linq;
using Dcbpv.Runtime;
using static Facade.Handlers;

namespace Facade;

public static class HandlersCheck
{
    sealed class Answer(long value) : IAsk
    {
        public long Ask() => value;
    }

    sealed class Joiner : IEmit<int>, ILog
    {
        public string Text = "";

        public void Emit(int item) => Text += item + ",";

        public long Log(string text) => 3;
    }

    static string Thrown(Action action)
    {
        try { action(); return "nothing"; }
        catch (ErrorException<long> e) { return $"{e.Error.ToString(System.Globalization.CultureInfo.InvariantCulture)}"; }
        catch (Exception e) { return e.GetType().Name; }
    }

    static string Swallow(IError<string> errors)
    {
        try { errors.Error("no"); }
        catch (Exception) { }
        return "went on";
    }

    public static string Run()
    {
        var (output, cell, joiner) = (new StringWriter(), new StateCell<long>(4), new Joiner());
        Bump(new TextPrinter(output), cell);
        EmitAll([1, 2], joiner);
        var dice = new RandomChoice(new Random(1));
        IAsk? leaked = null;
        Counting(ask => (leaked = ask).Ask());
        return string.Join(" | ",
            $"{output} {cell.Value}",
            Root(9, new ErrorThrower<long>()),
            Thrown(() => Root(-1, new ErrorThrower<long>())),
            Enumerable.Range(0, 200).Select(_ => Roll(dice)).Distinct().Order().SequenceEqual([0, 1, 2, 3, 4, 5]),
            Both(new Answer(1), new Answer(2)),
            Later(1)(2, new Answer(4)),
            joiner.Text,
            Attempt(errors => { errors.Error("no"); return "went on"; }),
            Attempt(Swallow),
            Counting(ask => ask.Ask() + ask.Ask() + ask.Ask()),
            Thrown(() => Twice(ask => ask.Ask())),
            Thrown(() => leaked!.Ask()),
            Nested((inner, outer) => inner.Ask() * 10 + outer.Ask()),
            Through(n => n + 2),
            Logged(joiner));
    }
}
