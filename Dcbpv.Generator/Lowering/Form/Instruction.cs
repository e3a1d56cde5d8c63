using System.Runtime.CompilerServices;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Lowering;

/// <summary>One step of the lowered form. Only a branch has arms, and each gives the branch's result.</summary>
internal sealed class Instruction(Op op, Operand[] operands, Block[] arms, Span? at)
{
    public Instruction(Op op, params Operand[] operands) : this(op, operands, [], null)
    {
    }

    public Op Op { get; } = op;

    public Operand[] Operands { get; } = operands;

    public Block[] Arms { get; } = arms;

    /// <summary>Where it is in this module's source.</summary>
    public Span? At { get; } = at;

    /// <summary>A rough measure of the C# that it becomes.</summary>
    public int Size { get; } = 1 + (operands.Length / 4) + (arms.Length == 0 ? 0 : arms.Sum(arm => arm.Size));

    /// <summary>How deeply its branches nest.</summary>
    public int Depth { get; } = arms.Length == 0 ? 0 : 1 + arms.Max(arm => arm.Depth);

    /// <summary>The representation that its result has by nature; null if it has no result.</summary>
    public Representation? Yields => Op switch
    {
        Op.Copy => Operands[0].Representation,
        Op.Branch => Arms.Select(arm => arm.Result.Yields).Aggregate((a, b) => a is null ? b : b is null || a == b ? a : Representation.Uniform),
        _ => Op.Yields,
    };

    public static Instruction Copy(Operand value) => new(new Op.Copy(), value);

    public static Instruction Unreachable() => new(new Op.Unreachable());

    public static Instruction Branch(Operand scrutinee, Key[] keys, Block[] arms) => new(new Op.Branch(keys), [scrutinee], arms, null);

    public static Instruction If(Operand condition, Block whenTrue, Block whenFalse) => Branch(condition, [Key.Of(Immediate.True)], [whenTrue, whenFalse]);

    public Instruction With(Op other, params Operand[] others) => new(other, others, [], At);

    public Instruction WithArms(IEnumerable<Block> others) => new(Op, Operands, [.. others], At);

    public Instruction LocatedAt(Span? span) => At is null && span is not null ? new Instruction(Op, Operands, Arms, span) : this;

    /// <summary>Visits it and all inside it, saying of each whether its result is that of the whole.</summary>
    public void Visit(Action<Instruction, bool> visit, bool isTail = true)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        visit(this, isTail);
        foreach (var arm in Arms)
        {
            arm.Visit(visit, isTail);
        }
    }

    public bool Any(Func<Instruction, bool> test)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var found = test(this);
        for (var i = 0; i < Arms.Length && !found; i++)
        {
            found = Arms[i].Any(test);
        }

        return found;
    }

    public bool Calls(Procedure callee) => Op is Op.Call call && call.Target == callee;

    public bool Reads(Local variable) => Any(instruction => Array.IndexOf(instruction.Operands, variable) >= 0);

    /// <summary>Rewrites it and all inside it, innermost first.</summary>
    public Instruction Map(Func<Instruction, Instruction> rewrite)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return rewrite(Arms.Length == 0 ? this : WithArms(Arms.Select(arm => arm.Map(rewrite))));
    }
}
