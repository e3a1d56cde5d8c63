using System;

namespace BackEnd;

public static class OverflowCheck
{
    private sealed class Recorder : Overflow.ILog
    {
        public string Text { get; private set; } = "";

        public void Log(string text) => Text += text + " ";
    }

    public static string Run() => string.Join(
        " ",
        Outcome(() => Overflow.Constants()),
        Outcome(() => Overflow.Negate(long.MinValue)),
        Outcome(() => Overflow.Divide(long.MinValue, -1)),
        Outcome(() => Overflow.ByMinusOne(long.MinValue)),
        Outcome(() => Overflow.Remainder(long.MinValue, -1)),
        Outcome(() => Overflow.Least()),
        "|",
        Logged(log => Overflow.Unused(long.MaxValue, log)),
        "|",
        Logged(log => Overflow.Late(long.MaxValue, log)),
        "|",
        Outcome(() => Overflow.Kept()),
        Outcome(() => Overflow.Kept()),
        "|",
        Outcome(() => Overflow.Counted(3, long.MaxValue - 3)),
        Outcome(() => Overflow.Counted(4, long.MaxValue - 3)),
        Outcome(() => Overflow.Counted(3, long.MinValue)));

    private static string Logged(Action<Recorder> run)
    {
        var log = new Recorder();
        var outcome = Outcome(() =>
        {
            run(log);
            return 0;
        });
        return log.Text + outcome;
    }

    private static string Outcome(Func<long> run)
    {
        try
        {
            return run().ToString(System.Globalization.CultureInfo.InvariantCulture);
        }
        catch (OverflowException)
        {
            return "overflow";
        }
    }
}
