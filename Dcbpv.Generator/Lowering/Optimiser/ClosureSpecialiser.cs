namespace Dcbpv.Generator.Lowering;

/// <summary>Copies a procedure for a thunk whose code is known, so that forcing it there becomes a call.</summary>
internal sealed class ClosureSpecialiser(CodeAllowance allowance)
{
    private readonly Dictionary<(Procedure Original, int Parameter, Procedure Code, int Captures), Procedure?> copies = [];
    private readonly Queue<Procedure> fresh = new();

    /// <summary>A copy that has not been handed out here before; null if there is none.</summary>
    public Procedure? TakeNewCopy() => fresh.Count > 0 ? fresh.Dequeue() : null;

    /// <summary>Specialises on the first argument that <paramref name="knownThunk"/> gives a closure for; null if there is none.</summary>
    public (Procedure Target, Operand[] Arguments)? Specialise(Procedure target, Operand[] arguments, Func<int, Instruction?> knownThunk)
    {
        for (var i = 0; i < arguments.Length; i++)
        {
            if (knownThunk(i) is { Op: Op.Closure closure, Operands: var captures } && CopyOf(target, i, closure, captures.Length) is { } copy)
            {
                return (copy, [.. arguments.Take(i), .. captures, .. arguments.Skip(i + 1)]);
            }
        }

        return null;
    }

    private Procedure? CopyOf(Procedure original, int parameter, Op.Closure closure, int count)
    {
        var key = (original, parameter, closure.Target, count);
        if (copies.TryGetValue(key, out var known))
        {
            return known;
        }

        var generation = Math.Max(original.Generation, closure.Target.Generation) + 1;
        if (original.Body is not { } body || generation > CodeAllowance.LastGeneration || !allowance.TrySpend(body.Size))
        {
            return copies[key] = null;
        }

        Local[] captures = [.. closure.Target.Parameters.Take(count).Select(capture => capture.Fresh())];
        var copy = new Procedure(original.Name, [.. original.Parameters.Take(parameter), .. captures, .. original.Parameters.Skip(parameter + 1)], original.Result)
        {
            Body = body.After([new Assignment(original.Parameters[parameter], new Instruction(closure, [.. captures]))]),
            Bound = original.Bound,
            Generation = generation,
        };
        fresh.Enqueue(copy);
        return copies[key] = copy;
    }
}
