namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Bounds how many variables of a long block are live at once, since every frame and every cut lists them all. After each stretch
/// of assignments, those needed much later go into a tuple, and the tuples into one store that is read where they are needed.
/// </summary>
internal static class Spiller
{
    public const int Stretch = 16;

    private const int MostCarried = 32;

    public static Block Spill(Block block)
    {
        if (Excess(block) is null)
        {
            return block;
        }

        block = Postponer.Postpone(block);
        return Excess(block) is { } distant ? Rewrite(block, distant) : block;
    }

    /// <summary>For each stretch, the variables that are read after it; null if they are few enough to stay as they are.</summary>
    private static ILookup<int, Local>? Excess(Block block)
    {
        var lastRead = new Dictionary<Local, int>();
        Instruction[] steps = [.. block.Assignments.Select(assignment => assignment.Value), block.Result];
        for (var i = 0; i < steps.Length; i++)
        {
            steps[i].Visit((instruction, _) => instruction.Operands.OfType<Local>().ToList().ForEach(variable => lastRead[variable] = i));
        }

        var distant = block.Assignments
            .Select((assignment, i) => (assignment.Variable, Stretch: i / Stretch))
            .Where(defined => lastRead.TryGetValue(defined.Variable, out var read) && read / Stretch > defined.Stretch)
            .ToLookup(defined => defined.Stretch, defined => defined.Variable);
        var dying = distant.SelectMany(stretch => stretch).ToLookup(variable => lastRead[variable] / Stretch);
        var carried = 0;
        for (var stretch = 0; stretch <= steps.Length / Stretch && carried <= MostCarried; stretch++)
        {
            carried += distant[stretch].Count() - dying[stretch].Count();
        }

        return carried <= MostCarried ? null : distant;
    }

    private static Block Rewrite(Block block, ILookup<int, Local> distant)
    {
        var builder = new BlockBuilder();
        var places = new Dictionary<Operand, (int Tuple, int Item)>();
        var (store, tuples) = ((Operand)Immediate.StandIn, 0);

        Operand Reload(Operand operand)
        {
            if (!places.TryGetValue(operand, out var place))
            {
                return operand;
            }

            var copy = ((Local)operand).Fresh();
            builder.Add(copy, new Instruction(new Op.Item(place.Item), builder.Bind(new Op.Item(place.Tuple), store)));
            return copy;
        }

        Block ReloadIn(Block arm) => builder.Block(() =>
        {
            Array.ForEach(arm.Assignments, assignment => builder.Add(assignment.Variable, ReloadFor(assignment.Value)));
            return ReloadFor(arm.Result);
        });

        Instruction ReloadFor(Instruction step) => new(step.Op, [.. step.Operands.Select(Reload)], [.. step.Arms.Select(ReloadIn)], step.At);

        return builder.Block(() =>
        {
            for (var i = 0; i < block.Assignments.Length; i++)
            {
                builder.Add(block.Assignments[i].Variable, ReloadFor(block.Assignments[i].Value));
                if (i % Stretch == Stretch - 1 && distant[i / Stretch].ToArray() is { Length: > 0 } spilled)
                {
                    store = builder.Bind(new Op.Append(), store, builder.Bind(new Op.Tuple(), [.. spilled]));
                    for (var item = 0; item < spilled.Length; item++)
                    {
                        places[spilled[item]] = (tuples, item);
                    }

                    tuples++;
                }
            }

            return ReloadFor(block.Result);
        });
    }
}
