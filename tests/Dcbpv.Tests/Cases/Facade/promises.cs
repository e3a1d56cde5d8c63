using System;
using System.Collections.Generic;
using System.Runtime.CompilerServices;
using Dcbpv.Runtime;
using static Facade.Promises;

namespace Facade;

public static class PromisesCheck
{
    sealed class Handler(long value) : ISource<long>, IChoice, IHalt, IError<string>
    {
        public long Next() => value;

        public Fin Choose(long n) => new(value);

        public void Halt() { }

        public void Error(string e) { }
    }

    static readonly List<string> Faults = [];

    static void Refuses(string? parameter, Action action, [CallerArgumentExpression(nameof(action))] string call = "")
    {
        string? blamed = null;
        try { action(); }
        catch (ArgumentException e) { blamed = e.ParamName; }
        Faults.AddRange(blamed == parameter ? [] : [$"{call} blamed {blamed ?? "nothing"}"]);
    }

    static void Accepts(Action action, [CallerArgumentExpression(nameof(action))] string call = "") => Refuses(null, action, call);

    static Option<ConsList<Box<(Stock, long)>>> Deep(Stock stock, long n) => new Option<ConsList<Box<(Stock, long)>>>.Some([new((stock, n))]);

    public static string Run()
    {
        Refuses("xs", () => Count(null!));
        Refuses("xs", () => Count([1, -1]));
        Refuses("xs", () => Count(Negatives()));
        Accepts(() => Count([0, 1]));
        Refuses("x", () => Nested(Deep(null!, 1)));
        Refuses("x", () => Nested(Deep(new Stock("b", []), -1)));
        Accepts(() => Nested(Deep(new Stock("b", []), 0)));
        Refuses("p", () => Pair((null!, 1)));
        Refuses("p", () => Pair(("a", -1)));
        Refuses("f", () => Call(null!));
        Refuses("f", () => Call(n => -n));
        Accepts(() => Call(n => n));
        Refuses("f", () => Text(() => null!));
        Refuses("arg1", () => Half()(-2));
        Refuses("x", () => Lazily(new Promises.Lazy<long>(() => -1)));
        Accepts(() => Lazily(new Promises.Lazy<long>(() => 1)));
        Refuses("x", () => Listed(new Lists<long>(() => [1, -1])));
        Refuses("arg1", () => Naturals().Put(-1));
        Refuses("arg1", () => Feed(Naturals(), -1));
        Accepts(() => Feed(Naturals(), 1));
        Refuses("fs", () => Calls([() => -1]));
        Refuses("name", () => _ = new Stock(null!, []));
        Refuses("counts", () => _ = new Stock("a", [-1]));
        Refuses("item", () => _ = new Box<string>(null!));
        Refuses("source", () => Drawn(null!));
        Refuses("source", () => Drawn(new Handler(-1)));
        Accepts(() => Drawn(new Handler(0)));
        Refuses("state", () => Stored(new StateCell<long>(-1)));
        Refuses("s", () => Storing(state => state.Write(-1)));
        Refuses("choice", () => Chosen(new Handler(2)));
        Accepts(() => Chosen(new Handler(1)));
        Refuses("value", () => _ = new Fin(-1));
        Refuses("halt", () => Stop(new Handler(0)));
        Refuses("error", () => Fail(new Handler(0)));
        Refuses("e", () => Absurd(null!));
        Refuses("x", () => Same<object>(null!));
        return Faults.Count == 0 ? "all kept" : string.Join("; ", Faults);
    }
}
