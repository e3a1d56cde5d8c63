using System;
using System.Collections.Generic;
using System.Linq;
using System.Runtime.CompilerServices;
using Dcbpv.Runtime;
using static Facade.Indices;
using Range = Facade.Indices.Range;

namespace Facade;

public static class IndicesCheck
{
    sealed class Copier(int length) : ICopier
    {
        public Vec<long> Copy(Vec<long> xs) => Of(length);

        public Fin Shrink(long n) => new(0);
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

    static Vec<long> Of(int length, long item = 0) =>
        Enumerable.Range(0, length).Aggregate((Vec<long>)new Vec<long>.Nil(), (tail, _) => new Vec<long>.Cons(item, tail));

    static Sorted Sort(params long[] items) => items.Length == 0 ? new Sorted.End() : new Sorted.Next(items[0], Sort(items[1..]));

    public static string Run()
    {
        Refuses("high", () => _ = new Range(2, 1));
        Faults.AddRange(Range.TryCreate(1, 2, out var range) && range.High == 2 && !Range.TryCreate(2, 1, out _) ? [] : ["TryCreate"]);
        Refuses("i", () => At([1, 2], 2));
        Accepts(() => At([1, 2], 1));
        Refuses("least", () => Above([3, 2], 2));
        Accepts(() => Above([3, 2], 1));
        Refuses("b", () => Ratio(4, 0));
        Refuses("b", () => Ratio(4, 4));
        Accepts(() => Ratio(4, 2));
        Refuses("b", () => Equal(new(1, 2), new(1, 3)));
        Accepts(() => Equal(new(1, 2), new(1, 2)));

        Refuses("xs", () => Head(Of(0)));
        Refuses("xs", () => Head(((Vec<long>.Cons)Replicate(1)).Tail));
        Accepts(() => Head(Replicate(1)));
        Refuses("i", () => Pick(new Fin(2), Of(2)));
        Accepts(() => Pick(new Fin(1), Of(2)));
        Refuses("xs", () => Halves(Of(3), Of(1)));
        Refuses("ys", () => Halves(Of(4), Of(1)));
        Refuses("ys", () => Halves(Of(4), Of(2, -1)));
        Accepts(() => Halves(Of(4), Of(2)));
        Refuses("xs", () => Short(Of(2)));
        Accepts(() => Short(Of(1)));
        Refuses("p", () => Measured((1, Of(2))));
        Accepts(() => Measured((2, Of(2))));
        Refuses("s", () => Natural(new Signed.SignedValue(-1)));
        Accepts(() => Natural(new Signed.SignedValue(0)));
        Refuses("s", () => Four(new Signed.Again(4)));
        Accepts(() => Four(Again()));
        Refuses("e", () => Two(new Even.None()));
        Accepts(() => Two(new Even.After(new Odd(new Even.None()))));
        Refuses("ys", () => Words(["a"], ["b"]));
        Accepts(() => Words(["a"], ["a"]));
        Refuses("p", () => Evidence(0, new Option<Unit>.Some(default)));
        Accepts(() => Evidence(0, new Option<Unit>.None()));
        Refuses("n", () => Branching(3));
        Accepts(() => Branching(2));
        Accepts(() => Branching(6));
        Refuses("n", () => Proved(10));
        Accepts(() => Proved(9));
        Refuses("arg1", () => new Sized(2, i => i).At(new(2)));
        Refuses("at", () => new Sized(2, i => new(2)).At(new(1)));
        Accepts(() => new Sized(2, i => i).At(new(1)));
        Refuses("rows", () => Matrix([Of(2), Of(2), Of(1)]));
        Accepts(() => Matrix([Of(2), Of(2)]));
        Accepts(() => Matrix([]));
        Refuses("xs", () => Digits([new(9), new(10)]));
        Accepts(() => Digits([new(9)]));

        Refuses("xs", () => Ascending(Sort(1, 3, 2)));
        Refuses("xs", () => Ascending(Sort(-1)));
        Accepts(() => Ascending(Sort(0, 2, 2)));
        Refuses("i", () => Under(1, new Below.Up(new Below.Zero())));
        Accepts(() => Under(2, new Below.Up(new Below.Zero())));
        Refuses("right", () => _ = new Full.Fork(new Full.Tip(), new Full.Fork(new Full.Tip(), new Full.Tip())));

        Expr one = new Expr.Lit(1), test = new Expr.Less(one, one);
        Refuses("a", () => _ = new Expr.Less(test, one));
        Refuses("b", () => _ = new Expr.If(test, one, test));
        Refuses("f", () => _ = new Expr.Apply(one, one));
        Refuses("x", () => _ = new Expr.Apply(new Expr.Adder(1), test));
        Refuses("e", () => Number(new Expr.If(test, test, test)));
        Accepts(() => Number(new Expr.If(test, one, new Expr.Apply(new Expr.Adder(1), one))));
        Refuses("order", () => Pay(Pay(new Order.Draft(1))));

        Refuses("f", () => Tabulate(2, () => new(2)));
        Accepts(() => Tabulate(2, () => new(1)));
        Refuses("arg1", () => Bounded(2)(new(2)));
        Refuses("copier", () => Copied(new Copier(1)));
        Accepts(() => Copied(new Copier(2)));
        Refuses("n", () => Copying(copier => copier.Shrink(0), new Copier(0)));
        Accepts(() => Copying(copier => copier.Shrink(1), new Copier(0)));
        return Faults.Count == 0 ? "all kept" : string.Join("; ", Faults);
    }
}
