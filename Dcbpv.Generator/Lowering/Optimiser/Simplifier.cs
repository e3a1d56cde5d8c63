using System.Runtime.CompilerServices;
using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Rebuilds one procedure, applying the beta laws wherever the value that they need is known: inlining, forcing a known thunk,
/// matching a known constructor, and folding constants. It never moves an instruction, so effects and overflows keep their order.
/// </summary>
internal sealed class Simplifier
{
    private readonly Procedure host;
    private readonly Sweep sweep;
    private readonly BlockBuilder builder = new();
    private readonly KnownValues known = new();
    private readonly HashSet<Procedure> open;
    private Dictionary<Local, Operand> renaming = [];
    private int size;
    private int depth;
    private bool changed;
    private bool isInCopy;

    private Simplifier(Procedure procedure, Block body, Sweep sweep) => (host, this.sweep, open, size) = (procedure, sweep, [procedure], body.Size);

    /// <summary>Replaces the body, and says whether another sweep might gain from that.</summary>
    public static bool Simplify(Procedure procedure, Block body, Sweep sweep)
    {
        var simplifier = new Simplifier(procedure, body, sweep);
        procedure.Body = DeadCode.Remove(simplifier.builder.Block(() => simplifier.Flatten(body)));
        return simplifier.changed;
    }

    /// <summary>Adds a block's assignments to the block being built, and gives its result.</summary>
    private Instruction Flatten(Block block)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (depth <= Splitter.GreatestDepth / 2 && size < Splitter.LargestSize && CaseOfCase.Fuse(block) is { } fused)
        {
            (block, changed, size) = (fused, true, size + CaseOfCase.LargestCopy);
        }

        foreach (var (variable, value) in block.Assignments)
        {
            var simplified = Simplify(value);
            if (simplified.Op is Op.Unreachable)
            {
                return simplified;
            }

            renaming[variable] = Bind(simplified, variable);
        }

        return Simplify(block.Result);
    }

    private Operand Bind(Instruction value, Local original)
    {
        var bound = builder.Bind(original.Representation == Representation.Thunk ? known.WithoutPartial(value) : value, original.Name, original.Representation);
        known.Define(bound, value);
        return bound;
    }

    private Instruction Simplify(Instruction instruction)
    {
        Operand[] operands = [.. instruction.Operands.Select(operand => operand is Local variable && renaming.TryGetValue(variable, out var renamed) ? renamed : operand)];
        builder.At = instruction.At ?? builder.At;
        var renamedInstruction = new Instruction(instruction.Op, operands, [], builder.At);
        return instruction.Op switch
        {
            Op.Branch branch => Branch(branch, renamedInstruction, instruction.Arms),
            Op.Force force => Force(force, renamedInstruction),
            Op.Call call => Call(call.Target, renamedInstruction),
            Op.Masked masked => Mask(masked, renamedInstruction),
            Op.Invoke => Specialise(renamedInstruction),
            _ => known.Fold(renamedInstruction) is { } value ? Instruction.Copy(value) : known.Refine(renamedInstruction),
        };
    }

    private Instruction Branch(Op.Branch branch, Instruction head, Block[] arms)
    {
        var scrutinee = head.Operands[0];
        if (known.ArmTaken(scrutinee, branch) is { } taken)
        {
            changed = true;
            return Flatten(arms[taken]);
        }

        depth++;
        var rebuilt = head.WithArms(arms.Select((arm, i) =>
        {
            using var facts = known.Assume(scrutinee, branch.Keys, i);
            return builder.Block(() => Flatten(arm));
        }));
        depth--;
        return rebuilt;
    }

    private Instruction Force(Op.Force force, Instruction instruction)
    {
        var thunk = known.WithoutPartial(Instruction.Copy(instruction.Operands[0])).Operands[0];
        Operand[] arguments = [.. instruction.Operands.Skip(1)];
        if (known.DefinitionOf(thunk) is not { Op: Op.Closure { Target: var code }, Operands: var captures })
        {
            return instruction.With(force, [thunk, .. arguments]);
        }

        changed = true;
        var arity = code.Parameters.Length - captures.Length;
        if (arguments.Length < arity)
        {
            return instruction.With(new Op.Partial(), Bind(instruction.With(new Op.Closure(code), [.. captures, .. arguments]), new Local(null, Representation.Thunk)));
        }

        // The call is inlined in the next sweep, which knows how many there are.
        var call = instruction.With(new Op.Call(code), [.. captures, .. arguments.Take(arity)]);
        return arguments.Length == arity ? call : instruction.With(force, [builder.Bind(call), .. arguments.Skip(arity)]);
    }

    private Instruction Call(Procedure callee, Instruction call)
    {
        if (callee.Body is not { } body || size + body.Size > Splitter.LargestSize || depth + body.Depth > Splitter.GreatestDepth
            || !sweep.ShouldInline(callee, KnowsArgument(callee, body, call.Operands)) || open.Contains(callee)
            || !sweep.TryPay(callee, host, call, isInCopy))
        {
            return Specialise(call);
        }

        var outer = (renaming, isInCopy);
        open.Add(callee);
        host.Absorb(callee);
        isInCopy |= !sweep.IsUsedOnce(callee);
        (renaming, changed, size) = ([], true, size + body.Size);
        for (var i = 0; i < callee.Parameters.Length; i++)
        {
            renaming[callee.Parameters[i]] = Bind(Instruction.Copy(call.Operands[i]), callee.Parameters[i]);
        }

        var result = Flatten(body);
        (renaming, isInCopy) = outer;
        open.Remove(callee);
        return result;
    }

    private bool KnowsArgument(Procedure callee, Block body, Operand[] arguments) => arguments.Where((argument, i) =>
        argument is Local { IsResumption: true } || known.DefinitionOf(argument)?.Op is Op.Closure
        || ((argument is Immediate || known.DefinitionOf(argument) is not null) && body.Result is { Op: Op.Branch, Operands: [var scrutinee] } && scrutinee == callee.Parameters[i])).Any();

    /// <summary>Drops each routing that makes no difference to the body.</summary>
    private Instruction Mask(Op.Masked masked, Instruction instruction)
    {
        Routing[] needed = [.. masked.Routings.Where(routing => masked.MayBePartial || sweep.Redirects(routing, masked.Target))];
        changed |= needed.Length < masked.Routings.Length;
        return Specialise(instruction.With(needed.Length == 0 ? new Op.Call(masked.Target) : masked with { Routings = needed }, instruction.Operands));
    }

    private Instruction Specialise(Instruction instruction)
    {
        if (instruction.Op is not Op.Invoke invoke
            || sweep.Specialise(invoke.Target, [.. instruction.Operands.Skip(invoke.Leading)], known.DefinitionOf) is not var (target, arguments))
        {
            return instruction;
        }

        changed = true;
        return instruction.With(invoke with { Target = target }, [.. instruction.Operands.Take(invoke.Leading), .. arguments]);
    }
}
