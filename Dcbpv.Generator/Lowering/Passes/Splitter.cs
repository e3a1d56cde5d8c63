using System.Runtime.CompilerServices;

namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Cuts large procedures into pieces of bounded size and depth. That bounds the stack frame of a method, the nesting that the
/// C# compiler meets, and the time that any later pass spends on one procedure.
/// </summary>
internal sealed class Splitter(string name, bool runsOnce)
{
    public const int LargestSize = 500;
    public const int GreatestDepth = 24;

    public static void Run(IEnumerable<Procedure> entries)
    {
        foreach (var procedure in CallGraph.OfMentions(entries).Procedures)
        {
            if (procedure.Body is { } body)
            {
                procedure.Body = new Splitter(procedure.Name, runsOnce: body.Any(step => step.Op is Op.Keep)).Split(body);
            }
        }
    }

    private Block Split(Block block)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (block.Size <= Spiller.Stretch && block.Depth <= GreatestDepth)
        {
            return block;
        }

        block = Spiller.Spill(block);
        var result = Split(block.Result);
        var (later, size) = (new Stack<Assignment>(), result.Size);
        for (var i = block.Assignments.Length - 1; i >= 0; i--)
        {
            var value = Split(block.Assignments[i].Value);
            if (size + value.Size > LargestSize)
            {
                result = Outline(new Block([.. later], result)).Result;
                (later, size) = (new Stack<Assignment>(), result.Size);
            }

            later.Push(block.Assignments[i] with { Value = value });
            size += value.Size;
        }

        return new Block([.. later], result);
    }

    private Instruction Split(Instruction instruction)
    {
        if (instruction.Op is not Op.Branch branch)
        {
            return instruction;
        }

        Block[] arms = [.. instruction.Arms.Select(Split).Select(arm => arm.Depth < GreatestDepth ? arm : Outline(arm))];
        if (arms.Sum(arm => arm.Size) <= LargestSize)
        {
            return instruction.WithArms(arms);
        }

        // The later keys go to another procedure, which the arm for all else calls.
        arms = [.. arms.Select(arm => arm.Size > LargestSize / 4 ? Outline(arm) : arm)];
        var (end, otherwise, size) = (branch.Keys.Length, arms[^1], arms[^1].Size);
        Instruction From(int start) =>
            Instruction.Branch(instruction.Operands[0], [.. branch.Keys.Take(end).Skip(start)], [.. arms.Take(end).Skip(start), otherwise]).LocatedAt(instruction.At);
        for (var i = end - 1; i >= 0; i--)
        {
            if (size + arms[i].Size > LargestSize)
            {
                otherwise = Outline(new Block(From(i + 1)));
                (end, size) = (i + 1, otherwise.Size);
            }

            size += arms[i].Size;
        }

        return From(0);
    }

    private Block Outline(Block block)
    {
        var piece = Procedure.Lift(name, block, []);
        piece.Procedure.RunsOnce = runsOnce;
        return new Block(piece.Call().LocatedAt(block.Result.At));
    }
}
