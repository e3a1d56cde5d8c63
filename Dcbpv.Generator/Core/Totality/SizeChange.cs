using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Core;

/// <summary>How an argument's size compares with a parameter's. A larger member says more.</summary>
internal enum Size
{
    Unknown,
    NoLarger,
    Smaller,
}

/// <summary>A call within a recursive group: for each parameter of the caller, how each argument compares with it.</summary>
internal sealed record RecursiveCall(int Caller, int Callee, Size[][] Sizes, CallSite Site)
{
    public bool ShrinksSomething => Sizes.Any(row => row.Contains(Size.Smaller));
}

/// <summary>
/// The size-change principle of Lee, Jones and Ben-Amram: a group terminates if every way round it that can repeat for ever
/// makes some parameter smaller. This takes in mutual and lexicographic descent.
/// </summary>
internal static class SizeChange
{
    /// <summary>A call on a cycle that might never end, or null.</summary>
    public static RecursiveCall? FindLoop(IReadOnlyList<RecursiveCall> calls, Budget budget)
    {
        return ShrinkOneParameter(calls) ? null : budget.Doing(Limit.CallPaths, () => FollowPaths(calls, budget));
    }

    private static RecursiveCall? FollowPaths(IReadOnlyList<RecursiveCall> calls, Budget budget)
    {
        var leaving = calls.ToLookup(call => call.Caller);
        var seen = new HashSet<string>();
        var paths = new Queue<(RecursiveCall Path, RecursiveCall Blamed)>(calls.Where(call => seen.Add(Key(call))).Select(call => (call, call)));
        while (paths.Count > 0)
        {
            var (path, blamed) = paths.Dequeue();
            if (path.Caller == path.Callee && Key(Compose(path, path)) == Key(path) && !path.Sizes.Where((row, i) => row[i] == Size.Smaller).Any())
            {
                return blamed;
            }

            foreach (var next in leaving[path.Callee])
            {
                budget.Spend(path.Sizes.Length * next.Sizes.Length);
                if (Compose(path, next) is var longer && seen.Add(Key(longer)))
                {
                    paths.Enqueue((longer, blamed.ShrinksSomething && !next.ShrinksSomething ? next : blamed));
                }
            }
        }

        return null;
    }

    /// <summary>The usual case, which needs no search: every call makes the parameter at one and the same position smaller.</summary>
    private static bool ShrinkOneParameter(IReadOnlyList<RecursiveCall> calls) => calls.Count == 0 || Enumerable.Range(0, calls[0].Sizes.Length)
        .Any(i => calls.All(call => i < call.Sizes.Length && i < call.Sizes[i].Length && call.Sizes[i][i] == Size.Smaller));

    private static RecursiveCall Compose(RecursiveCall first, RecursiveCall second) => first with
    {
        Callee = second.Callee,
        Sizes = Array.ConvertAll(first.Sizes, row => Enumerable.Range(0, second.Sizes[0].Length)
            .Select(argument => row.Select((size, middle) => Chain(size, second.Sizes[middle][argument])).Max())
            .ToArray()),
    };

    public static Size Chain(Size first, Size second) => first == Size.Unknown || second == Size.Unknown ? Size.Unknown : first > second ? first : second;

    private static string Key(RecursiveCall call) => $"{call.Caller} {call.Callee} {string.Concat(call.Sizes.SelectMany(row => row).Select(size => (char)('0' + size)))}";
}
