using CsCheck;
using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.Std;

public class MapTests
{
    private const string Source = """
        import Std.Map;
        import Std.List as Lists;

        def apply(m: Map(Int, Int), step: (Int, Int)): Map(Int, Int) = match step {
          (key, 0) => remove(m, key);
          (key, -1) => filter(m, fn (k, _) => (k + key) % 7 != 0);
          (key, value) => set(m, key, value);
        };

        export def after(steps: List((Int, Int))): Map(Int, Int) = Lists.fold(steps, emptyMap(fn (a, b) => a - b), apply);
        export def entries(m: Map(Int, Int)): List((Int, Int)) = toList(m);
        export def valueAt(m: Map(Int, Int), key: Int): Int = match get(m, key) { None => 0; Some(value) => value; };
        """;

    private const string Probe = """
        using System;
        using System.Collections.Generic;
        using System.Linq;
        using Dcbpv.Std;

        public static class Probe
        {
            public static ((long, long)[], long[], long) Observe((long, long)[] steps, long[] keys)
            {
                var map = Test.After(steps);
                return ([.. Test.Entries(map)], [.. keys.Select(key => Test.ValueAt(map, key))], Weigh(map.Root) - 1);
            }

            private static long Weigh(MapTree<long, long> tree) => tree is not MapTree<long, long>.Branch branch ? 1
                : (Weigh(branch.Left), Weigh(branch.Right)) is var (left, right) && left <= 3 * right && right <= 3 * left && left + right == branch.Size + 1 ? left + right
                : throw new InvalidOperationException($"out of balance at {branch.Key}");
        }
        """;

    private delegate ((long, long)[] Entries, long[] Values, long Size) Observer((long Key, long Value)[] steps, long[] keys);

    [Fact]
    public void AMapAgreesWithSortedDictionaryAndStaysInBalance()
    {
        var observe = (Cbpv.Project(Source) with { CSharp = [Probe] }).Build().Load().GetType("Probe")?.GetMethod("Observe")?.CreateDelegate<Observer>();
        Assert.NotNull(observe);
        long[] keys = [.. Enumerable.Range(0, 200).Select(key => (long)key)];
        var value = Gen.Frequency((60, Gen.Long[1, 9]), (39, Gen.Const(0L)), (1, Gen.Const(-1L)));
        var random = Gen.Select(Gen.Long[0, 199], value).Array[0, 600].Samples(300);
        (long, long)[] rising = [.. keys.Select(key => (key, 1L))];
        (long, long)[][] lopsided = [rising, [.. rising.Reverse()], [.. rising, .. keys[..150].Select(key => (key, 0L))], [.. rising, .. keys[50..].Reverse().Select(key => (key, 0L))]];

        foreach (var steps in random.Concat(lopsided))
        {
            var model = Model(steps);
            var (entries, values, size) = observe(steps, keys);
            Assert.Equal(model.Select(entry => (entry.Key, entry.Value)), entries);
            Assert.Equal(keys.Select(key => model.GetValueOrDefault(key)), values);
            Assert.Equal(model.Count, size);
        }
    }

    private static SortedDictionary<long, long> Model((long Key, long Value)[] steps)
    {
        var model = new SortedDictionary<long, long>();
        foreach (var (key, value) in steps)
        {
            if (value > 0)
            {
                model[key] = value;
            }
            else
            {
                model.Keys.Where(k => value == 0 ? k == key : (k + key) % 7 == 0).ToList().ForEach(k => model.Remove(k));
            }
        }

        return model;
    }
}
