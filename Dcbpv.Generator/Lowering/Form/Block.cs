using System.Runtime.CompilerServices;

namespace Dcbpv.Generator.Lowering;

internal readonly record struct Assignment(Local Variable, Instruction Value);

/// <summary>Assignments that run in order, then the instruction that gives the result.</summary>
internal sealed class Block
{
    private (Op.Invoke Op, bool IsTail)[]? invocations;

    public Block(Assignment[] assignments, Instruction result)
    {
        (Assignments, Result, Size, Depth) = (assignments, result, result.Size, result.Depth);
        foreach (var (_, value) in assignments)
        {
            (Size, Depth) = (Size + value.Size, Math.Max(Depth, value.Depth));
        }
    }

    public Block(Instruction result) : this([], result)
    {
    }

    public Assignment[] Assignments { get; }

    public Instruction Result { get; }

    public int Size { get; }

    public int Depth { get; }

    /// <summary>The operations that run or hold a procedure, each with whether it is in tail position. Every pass asks for them.</summary>
    public (Op.Invoke Op, bool IsTail)[] Invocations => invocations ??= FindInvocations();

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

    public bool Reads(Local variable) => Any(instruction => Array.IndexOf(instruction.Operands, variable) >= 0);

    /// <summary>A copy that binds variables of its own, and has others in place of some that it does not bind.</summary>
    public Block Renamed(IEnumerable<Local> variables, IEnumerable<Operand> replacements) =>
        Renamed(variables.Zip(replacements, (variable, replacement) => (variable, replacement)).ToDictionary(Operand (pair) => pair.variable, pair => pair.replacement));

    /// <summary>The blocks inside it whose result is its own and no branch.</summary>
    public IEnumerable<Block> Ends() => Result.Op is Op.Branch ? Result.Arms.SelectMany(arm => arm.Ends()) : [this];

    /// <summary>Replaces the result of each of its <see cref="Ends"/>.</summary>
    public Block MapEnds(Func<Instruction, Block> rewrite) =>
        (Result.Op is Op.Branch ? new Block(Result.WithArms(Result.Arms.Select(arm => arm.MapEnds(rewrite)))) : rewrite(Result)).After(Assignments);

    /// <summary>Its own assignments, then those of all arms inside it.</summary>
    public List<Assignment> AllAssignments()
    {
        var found = Assignments.ToList();
        Visit((instruction, _) => found.AddRange(instruction.Arms.SelectMany(arm => arm.Assignments)));
        return found;
    }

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

    private Block Renamed(Dictionary<Operand, Operand> renaming)
    {
        Instruction Copy(Instruction step) => new(
            step.Op, Array.ConvertAll(step.Operands, operand => renaming.TryGetValue(operand, out var other) ? other : operand), Array.ConvertAll(step.Arms, arm => arm.Renamed(renaming)), step.At);
        var copies = Array.ConvertAll(Assignments, assignment => new Assignment(Value: Copy(assignment.Value), Variable: (Local)(renaming[assignment.Variable] = assignment.Variable.Fresh())));
        return new Block(copies, Copy(Result));
    }

    private (Op.Invoke Op, bool IsTail)[] FindInvocations()
    {
        var found = new List<(Op.Invoke, bool)>();
        Visit((instruction, isTail) =>
        {
            if (instruction.Op is Op.Invoke invoke)
            {
                found.Add((invoke, isTail));
            }
        });
        return [.. found];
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
