using System.Runtime.CompilerServices;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Lowering;

/// <summary>Collects the assignments of the block being built, and of those around it.</summary>
internal sealed class BlockBuilder
{
    private List<Assignment> assignments = [];

    /// <summary>The place in the source for instructions that have none.</summary>
    public Span? At { get; set; }

    /// <summary>Builds a block of what <paramref name="build"/> adds and returns.</summary>
    public Block Block(Func<Instruction> build)
    {
        var (outer, at) = (assignments, At);
        assignments = [];
        var result = build().LocatedAt(At);

        // `x = M; x` is M, which may then be a tail call.
        if (result.Op is Op.Copy && assignments is [.., var last] && last.Variable == result.Operands[0])
        {
            result = last.Value;
            assignments.RemoveAt(assignments.Count - 1);
        }

        var block = new Block([.. assignments], result);
        (assignments, At) = (outer, at);
        return block;
    }

    /// <summary>
    /// Copies a block up to the first assignment that <paramref name="stops"/>. <paramref name="sequence"/> takes over there, with the value,
    /// its variable and what follows. If none does, <paramref name="finish"/> is given the result.
    /// </summary>
    public Block CopyUntil(Block block, Func<Instruction, bool> stops, Func<Instruction, Local, Block, Instruction> sequence, Func<Instruction, Instruction> finish) => Block(() =>
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        for (var i = 0; i < block.Assignments.Length; i++)
        {
            var (variable, value) = block.Assignments[i];
            if (stops(value))
            {
                return sequence(value, variable, block.From(i + 1));
            }

            Add(variable, value);
        }

        return finish(block.Result);
    });

    /// <summary>Gives an instruction's result a variable, in the declared representation if that says more than its own.</summary>
    public Operand Bind(Instruction value, string? name = null, Representation? declared = null)
    {
        var own = value.Yields ?? Representation.Uniform;
        var representation = declared is null || declared == Representation.Uniform ? own : declared;
        if (value.Op is Op.Copy && (value.Operands[0] is Immediate || own != Representation.Uniform || representation == own))
        {
            return value.Operands[0];
        }

        var variable = new Local(name, representation);
        Add(variable, value);
        return variable;
    }

    public Operand Bind(Op op, params Operand[] operands) => Bind(new Instruction(op, operands));

    public void Add(Local variable, Instruction value) =>
        assignments.Add(new Assignment(variable, (value.Op is Op.Exit ? Instruction.Unreachable() : value).LocatedAt(At)));
}
