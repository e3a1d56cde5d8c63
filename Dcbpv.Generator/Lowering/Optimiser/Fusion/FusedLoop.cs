namespace Dcbpv.Generator.Lowering;

/// <summary>A consumer, the position of its parameter, and the producer whose result goes there.</summary>
internal readonly record struct Pairing(Procedure Consumer, int Position, Procedure Producer);

/// <summary>
/// One attempt to merge a call with the code that consumes its result. Where that code tests the result, the producer takes one step
/// and hands over the fields of the cell that it would have built, with the call for the rest still put off.
/// </summary>
/// <param name="risks">What code may do.</param>
/// <param name="producers">Which procedures can be run a step at a time.</param>
/// <param name="earlier">The procedures that earlier attempts have made.</param>
internal sealed class FusedLoop(Risks risks, Producers producers, IReadOnlyDictionary<Pairing, Procedure> earlier)
{
    private const int LargestCode = 400;

    private bool hasFailed;
    private bool loops;

    /// <summary>Each takes the consumer's parameters, with those of the producer in place of its result.</summary>
    public Dictionary<Pairing, Procedure> Made { get; } = [];

    public int Size { get; private set; }

    public bool SavesCells { get; private set; }

    /// <summary>It has made a loop, in which no part of the producer's result is computed apart from its consumer.</summary>
    public bool Holds => loops && !hasFailed;

    /// <summary>The block, in which the variable stands for the result of the call.</summary>
    public Block Merge(Block block, Local variable, Instruction call)
    {
        var producer = ((Op.Call)call.Op).Target;
        var deferral = new Deferral(call, risks, producers.MayPass(producer), (reader, result) => reader.Op switch
        {
            Op.Call consumer when reader.Operands.Count(operand => operand == result) == 1 => Call(consumer.Target, reader, result, call),
            Op.Branch when Procedure.Lift(producer.Name, new Block(reader), []) is var test => Call(test.Procedure, test.Call().LocatedAt(reader.At), result, call),
            _ => null,
        });
        var merged = deferral.Into(block, variable);
        hasFailed |= deferral.IsLeftApart;
        return merged;
    }

    private Instruction? Call(Procedure consumer, Instruction reader, Local variable, Instruction call)
    {
        var position = Array.IndexOf(reader.Operands, variable);
        return Fuse(new(consumer, position, ((Op.Call)call.Op).Target)) is { } fused
            ? reader.With(new Op.Call(fused), [.. reader.Operands.Take(position), .. call.Operands, .. reader.Operands.Skip(position + 1)])
            : null;
    }

    private Procedure? Fuse(Pairing pairing)
    {
        if (Made.TryGetValue(pairing, out var fused) || earlier.TryGetValue(pairing, out fused))
        {
            (loops, SavesCells) = (loops || fused.Body is null || !Made.ContainsKey(pairing), SavesCells || !Made.ContainsKey(pairing));
            return fused;
        }

        var (consumer, position, producer) = pairing;
        var generation = Math.Max(consumer.Generation, producer.Generation) + 1;
        if (hasFailed || consumer.Body is not { } code || generation > CodeAllowance.LastGeneration || !Admit(code))
        {
            return null;
        }

        Local[] kept = [.. consumer.Parameters.Select(parameter => parameter.Fresh())], taken = [.. producer.Parameters.Select(parameter => parameter.Fresh())];
        Made[pairing] = fused = new Procedure(consumer.Name, [.. kept.Take(position), .. taken, .. kept.Skip(position + 1)], consumer.Result)
        {
            Bound = consumer.Bound,
            Generation = generation,
            Recursion = consumer.Recursion,
        };
        fused.Absorb(producer);
        code = code.Renamed(consumer.Parameters, kept);
        if (code is not { Assignments: [], Result: { Op: Op.Branch, Operands: [var tested] } test } || tested != kept[position])
        {
            // A consumer that handed the call on for ever would hide its overflow.
            fused.Body = risks.Ends(consumer) || risks.Of(producer) == Risk.None ? Merge(code, kept[position], new Instruction(new Op.Call(producer), [.. taken])) : null;
        }
        else if (producers.BodyOf(producer) is { } steps && Admit(steps))
        {
            fused.Body = Step(steps.Renamed(producer.Parameters, taken), test, new Instruction(new Op.Call(consumer), [.. kept]));
        }

        hasFailed |= fused.Body is null;
        return fused;
    }

    /// <summary>The producer's code, with the arm of the consumer's <paramref name="test"/> at each of its ends; <paramref name="again"/> calls the consumer.</summary>
    private Block Step(Block code, Instruction test, Instruction again)
    {
        var (end, cell) = (code.Result, (Local)test.Operands[0]);
        if (end.Op is Op.Branch or Op.Unreachable)
        {
            return new Block(code.Assignments, end.WithArms(end.Arms.Select(arm => Step(arm, test, again))));
        }

        if (end.Op is Op.Call next && producers.BodyOf(next.Target) is not null)
        {
            return Merge(new Block(again), cell, end).After(code.Assignments);
        }

        var arm = KnownValues.KeyOf(end) is { } key ? test.Arms[((Op.Branch)test.Op).ArmFor(key)].Renamed([], []) : new Block(again);
        hasFailed |= !Admit(arm);
        if (Producers.RestOf(code) is not var (rest, call) || producers.BodyOf(((Op.Call)call.Op).Target) is null)
        {
            return arm.After([.. code.Assignments, new Assignment(cell, end)]);
        }

        arm = arm.Map(step => step is { Op: Op.Field field, Operands: [var data] } && data == cell && field.Constructor == ((Op.Construct)end.Op).Constructor
            ? step.With(new Op.Copy(), end.Operands[field.Position])
            : step);
        (hasFailed, SavesCells) = (hasFailed || arm.Reads(cell), true);
        return Merge(arm, rest, call).After(code.Assignments.Take(code.Assignments.Length - 1));
    }

    private bool Admit(Block code) => (Size += code.Size) <= LargestCode;
}
