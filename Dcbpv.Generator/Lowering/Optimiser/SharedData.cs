using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>Has data that is made of constants built once, not each time that its code runs. Cells that a loop fills in are made after this.</summary>
internal sealed class SharedData(Layouts layouts)
{
    /// <summary>Each node is a static field, and all of a module's are made together, at its first use.</summary>
    private const int MostNodes = 2_000;
    private const int LargestValue = 32;

    private readonly Dictionary<Operand, Operand> constants = [];
    private int nodes;

    public static void Run(CallGraph graph, Layouts layouts)
    {
        var pass = new SharedData(layouts);
        foreach (var procedure in graph.Procedures.Where(procedure => !procedure.RunsOnce))
        {
            if (procedure.Body is { } body && body.Any(instruction => Builds(instruction.Op) && instruction.Operands.All(part => part is Immediate)))
            {
                pass.constants.Clear();
                procedure.Body = DeadCode.Remove(pass.Share(body));
            }
        }
    }

    private static bool Builds(Op op) => op is Op.Construct or Op.Tuple or Op.Operate { Operator: Operator.ArrayOfList };

    /// <summary>Code that cannot be reached may mix types, and a cast that fails there must not be moved to where it runs.</summary>
    private bool Fit(Op builds, Operand[] parts) => builds switch
    {
        Op.Construct construct => layouts.FieldsOf(construct.Constructor).Zip(parts, (field, part) =>
            field.Representation == Representation.Uniform || field.Representation == part.Representation || part == Immediate.StandIn).All(fits => fits),
        Op.Operate => parts[0].Representation.Data?.Origin is { Module: Builtins.PreludeName, Name: "List" },
        _ => true,
    };

    private Block Share(Block block)
    {
        var assignments = Array.ConvertAll(block.Assignments, assignment => assignment with { Value = Share(assignment.Value, assignment.Variable) });
        return new Block(assignments, Share(block.Result, null));
    }

    private Instruction Share(Instruction instruction, Local? variable)
    {
        if (!Builds(instruction.Op) || instruction.Op.Yields is not { } representation)
        {
            return instruction.Arms.Length == 0 ? instruction : instruction.WithArms(instruction.Arms.Select(Share));
        }

        var parts = Array.ConvertAll(instruction.Operands, part => constants.TryGetValue(part, out var constant) ? constant : part);
        if (parts.Any(part => part is Local) || !Fit(instruction.Op, parts) || new Shared(instruction.Op, parts, representation) is not { Size: <= LargestValue } value || nodes >= MostNodes)
        {
            return instruction;
        }

        if (variable is not null)
        {
            constants[variable] = value;
        }

        nodes += Math.Sign(parts.Length);
        return parts.Length == 0 ? instruction : instruction.With(new Op.Copy(), value);
    }
}
