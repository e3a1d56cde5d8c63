using System.Runtime.CompilerServices;

namespace Dcbpv.Generator.Lowering;

internal readonly record struct Assignment(Local Variable, Instruction Value);

/// <summary>Assignments that run in order, then the instruction that gives the result.</summary>
internal sealed class Block(Assignment[] assignments, Instruction result)
{
    public Block(Instruction result) : this([], result)
    {
    }

    public Assignment[] Assignments { get; } = assignments;

    public Instruction Result { get; } = result;

    public int Size { get; } = result.Size + assignments.Sum(assignment => assignment.Value.Size);

    public int Depth { get; } = assignments.Aggregate(result.Depth, (deepest, assignment) => Math.Max(deepest, assignment.Value.Depth));

    /// <summary>What is left after so many assignments.</summary>
    public Block From(int index) => new([.. Assignments.Skip(index)], Result);

    public Block After(IEnumerable<Assignment> earlier) => new([.. earlier, .. Assignments], Result);

    /// <inheritdoc cref="Instruction.Visit"/>
    public void Visit(Action<Instruction, bool> visit, bool isTail = true)
    {
        foreach (var assignment in Assignments)
        {
            assignment.Value.Visit(visit, isTail: false);
        }

        Result.Visit(visit, isTail);
    }

    public bool Any(Func<Instruction, bool> test)
    {
        foreach (var assignment in Assignments)
        {
            if (assignment.Value.Any(test))
            {
                return true;
            }
        }

        return Result.Any(test);
    }

    public Block Map(Func<Instruction, Instruction> rewrite) =>
        new([.. Assignments.Select(assignment => assignment with { Value = assignment.Value.Map(rewrite) })], Result.Map(rewrite));

    /// <summary>The blocks inside it whose result is its own and no branch.</summary>
    public IEnumerable<Block> Ends() => Result.Op is Op.Branch ? Result.Arms.SelectMany(arm => arm.Ends()) : [this];

    /// <summary>Replaces the result of each of its <see cref="Ends"/>.</summary>
    public Block MapEnds(Func<Instruction, Block> rewrite) =>
        (Result.Op is Op.Branch ? new Block(Result.WithArms(Result.Arms.Select(arm => arm.MapEnds(rewrite)))) : rewrite(Result)).After(Assignments);

    /// <summary>How often each variable is read.</summary>
    public Dictionary<Local, int> CountReads()
    {
        var reads = new Dictionary<Local, int>();
        Visit((instruction, _) =>
        {
            foreach (var variable in instruction.Operands.OfType<Local>())
            {
                reads[variable] = reads.TryGetValue(variable, out var count) ? count + 1 : 1;
            }
        });
        return reads;
    }

    /// <summary>The variables that it reads but does not bind, other than the parameters, in the order of their first use.</summary>
    public Local[] FreeVariables(IEnumerable<Local> parameters)
    {
        var free = new List<Local>();
        Collect([.. parameters], free);
        return [.. free];
    }

    private static void Collect(Instruction instruction, HashSet<Local> seen, List<Local> free)
    {
        free.AddRange(instruction.Operands.OfType<Local>().Where(seen.Add));
        foreach (var arm in instruction.Arms)
        {
            arm.Collect(seen, free);
        }
    }

    private void Collect(HashSet<Local> seen, List<Local> free)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        foreach (var (variable, value) in Assignments)
        {
            Collect(value, seen, free);
            seen.Add(variable);
        }

        Collect(Result, seen, free);
    }
}
