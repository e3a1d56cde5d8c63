using System;
using Dcbpv.Std;

public static class ExportedCheck
{
    public static string Run()
    {
        var one = new Vec<long>.Cons(2, new Vec<long>.Nil());
        var keys = Exported.KeysOf(Exported.Index([(3, "c"), (1, "a"), (2, "b")]));
        return $"{Show(Exported.Half(8))} {Show(Exported.Half(7))} {Exported.Second(new Vec<long>.Cons(1, one))} {string.Join(",", keys)} {Exported.Asked(new Seven())} {Fault(() => Exported.Second(one))}";
    }

    private static string Show(Result<long, string> result) => result is Result<long, string>.Failed(var reason) ? reason : $"{((Result<long, string>.Ok)result).Value}";

    private static string Fault(Action call)
    {
        try
        {
            call();
            return "accepted";
        }
        catch (ArgumentException)
        {
            return nameof(ArgumentException);
        }
    }

    private sealed class Seven : IReader<long>
    {
        public long Ask() => 7;
    }
}
