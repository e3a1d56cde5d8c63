namespace Dcbpv.Generator.Core;

/// <summary>
/// The results of the latest long calls in one module, so that the kernel does not run again what elaboration has run.
/// Only plain data is kept, which means the same in every context.
/// </summary>
internal sealed class LongCalls
{
    private const int FewestSteps = 100_000;
    private const int MostKept = 64;

    /// <summary>Data may share its parts, and so be far larger to walk than it was to build.</summary>
    private const int MostNodes = 50_000;

    private (Definition Callee, Value[] Arguments, Value Result)[] calls = [];

    /// <summary>One that knows the same, and keeps what it learns to itself.</summary>
    public LongCalls Copy() => new() { calls = calls };

    public Value? Find(Definition callee, Value[] arguments, Budget budget)
    {
        foreach (var call in calls)
        {
            if (call.Callee == callee && AreSamePlainData(call.Arguments, arguments, budget))
            {
                return call.Result;
            }
        }

        return null;
    }

    public void Keep(Definition callee, Value[] arguments, Value result, long steps, Budget budget)
    {
        Value[] all = steps < FewestSteps ? [] : [.. arguments, result];
        if (all.Length > 0 && AreSamePlainData(all, all, budget))
        {
            calls = [.. calls.Skip(calls.Length + 1 - MostKept), (callee, arguments, result)];
        }
    }

    private static bool AreSamePlainData(Value[] left, Value[] right, Budget budget)
    {
        var pending = new Stack<(Value[] Left, Value[] Right)>([(left, right)]);
        for (var nodes = 0; pending.Count > 0;)
        {
            (left, right) = pending.Pop();
            for (var i = 0; i < left.Length; i++)
            {
                budget.Charge(1);
                switch (++nodes > MostNodes ? null : left[i], right[i])
                {
                    case (Value.Construct l, Value.Construct r) when l.Constructor == r.Constructor:
                        pending.Push((l.Arguments, r.Arguments));
                        pending.Push((l.Parameters, r.Parameters));
                        break;
                    case (Value.Data l, Value.Data r) when l.Declaration == r.Declaration:
                        pending.Push((l.Arguments, r.Arguments));
                        break;
                    case (Value.Number a, Value.Number b) when a.Amount == b.Amount:
                    case (Value.Text s, Value.Text t) when s.Content == t.Content:
                    case (Value.Primitive p, Value.Primitive q) when p.Kind == q.Kind:
                        break;
                    default:
                        return false;
                }
            }
        }

        return true;
    }
}
