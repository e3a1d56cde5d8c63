namespace Dcbpv.Generator.Lowering;

/// <summary>Puts off a call until its result is first read. On each path it runs once, or not at all if that cannot be told.</summary>
/// <param name="call">A call that risks no more than an overflow.</param>
/// <param name="risks">What the code around it may do.</param>
/// <param name="mayPass">The worst that it may be put off past.</param>
/// <param name="merge">One instruction that does the work of the call and of the only reader of its result, if there is one.</param>
internal sealed class Deferral(Instruction call, Risks risks, Risk mayPass, Func<Instruction, Local, Instruction?> merge)
{
    /// <summary>On some path the result had to be computed for code that reads it.</summary>
    public bool IsLeftApart { get; private set; }

    /// <summary>The block, in which the variable stands for the result of the call.</summary>
    public Block Into(Block block, Local variable)
    {
        var steps = block.Assignments;
        var index = Array.FindIndex(steps, step => step.Value.Reads(variable) || risks.Of(step.Value) > mayPass);
        var (earlier, next, later) = index < 0 ? (steps, block.Result, null) : (steps.Take(index), steps[index].Value, block.From(index + 1));
        var (isRead, isReadLater) = (next.Reads(variable), later?.Reads(variable) == true);
        if (isRead && !isReadLater && next.Op is Op.Copy && later is not null)
        {
            return Into(later, steps[index].Variable).After(earlier);
        }

        if (isRead && !isReadLater && Merge(next, variable) is { } merged)
        {
            return later?.After([.. earlier, steps[index] with { Value = merged }]) ?? new Block(steps, merged);
        }

        IsLeftApart |= isRead || isReadLater;
        return isRead || isReadLater || risks.Of(call) > Risk.None ? block.From(index < 0 ? steps.Length : index).After([.. earlier, new Assignment(variable, call)]) : block;
    }

    private Instruction? Merge(Instruction reader, Local variable) => reader.Op switch
    {
        Op.Copy => call,
        Op.Branch when reader.Operands[0] != variable => reader.WithArms(reader.Arms.Select(arm => Into(arm, variable))),
        _ => merge(reader, variable),
    };
}
