namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Copies a procedure for an argument that is built at the call, to take the parts instead. Forcing a thunk then becomes a call,
/// and a tuple or a record that a loop carries becomes its variables.
/// </summary>
internal sealed class ArgumentSpecialiser(CodeAllowance allowance)
{
    private readonly Dictionary<(Procedure Original, int Parameter, Op Builds, string Parts), Procedure?> copies = [];
    private readonly Queue<Procedure> fresh = new();

    /// <summary>A copy that has not been handed out here before; null if there is none.</summary>
    public Procedure? TakeNewCopy() => fresh.Count > 0 ? fresh.Dequeue() : null;

    /// <summary>Specialises on the first argument that <paramref name="builtBy"/> gives an instruction for; null if there is none.</summary>
    public (Procedure Target, Operand[] Arguments)? Specialise(Procedure target, Operand[] arguments, Func<int, Instruction?> builtBy)
    {
        for (var i = 0; i < arguments.Length; i++)
        {
            if (builtBy(i) is { } argument && CopyOf(target, i, argument) is { } copy)
            {
                return (copy, [.. arguments.Take(i), .. argument.Operands, .. arguments.Skip(i + 1)]);
            }
        }

        return null;
    }

    /// <summary>Numbers and truth values are passed as they are. All else shares a slot, so that one copy serves all types.</summary>
    private static Local[] PartsOf(Instruction argument) => argument.Op is Op.Closure closure
        ? [.. closure.Target.Parameters.Take(argument.Operands.Length).Select(capture => capture.Fresh())]
        : [.. argument.Operands.Select(part => new Local(null, part.Representation.Kind is RepresentationKind.Number or RepresentationKind.Bool ? part.Representation : Representation.Uniform))];

    private Procedure? CopyOf(Procedure original, int parameter, Instruction argument)
    {
        var parts = PartsOf(argument);
        var key = (original, parameter, argument.Op, string.Join(",", parts.Select(part => part.Representation.Kind)));
        if (copies.TryGetValue(key, out var known))
        {
            return known;
        }

        var generation = Math.Max(original.Generation, (argument.Op as Op.Closure)?.Target.Generation ?? 0) + 1;
        if (original.Body is not { } body || generation > CodeAllowance.LastGeneration || !allowance.TrySpend(CodeAllowance.CostOf(body)))
        {
            return copies[key] = null;
        }

        var copy = new Procedure(original.Name, [.. original.Parameters.Take(parameter), .. parts, .. original.Parameters.Skip(parameter + 1)], original.Result)
        {
            Body = body.After([new Assignment(original.Parameters[parameter], new Instruction(argument.Op, [.. parts]))]),
            Bound = original.Bound,
            IsWorker = original.IsWorker,
            Generation = generation,
            Recursion = original.Recursion,
        };
        fresh.Enqueue(copy);
        return copies[key] = copy;
    }
}
