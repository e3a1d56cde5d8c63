using Dcbpv.Generator.Core;
using Dcbpv.Generator.Elaboration;

namespace Dcbpv.Generator.Lowering;

/// <summary>The two conversions between an array and its list, written as loops that can be fused with others.</summary>
internal sealed class ArrayLoops
{
    private readonly BlockBuilder builder = new();
    private readonly Constructor nil;
    private readonly Constructor cons;
    private readonly Representation list;

    public ArrayLoops(Layouts layouts)
    {
        var data = Prelude.Module.Declarations.OfType<DataDeclaration>().Single(declaration => declaration.Name == "List");
        (nil, cons, list) = (data.Constructors[0], data.Constructors[1], layouts.Of(data));
        (ItemsFrom, Gather) = (WriteItemsFrom(), WriteGather(layouts.FieldsOf(cons)));
    }

    /// <summary>Takes an array and an index, and gives the list of the items from there on.</summary>
    public Procedure ItemsFrom { get; }

    /// <summary>Takes a list, an array that is being filled and how many items that has, and gives the finished array.</summary>
    public Procedure Gather { get; }

    private Procedure WriteItemsFrom()
    {
        var (items, index) = (new Local("items", Representation.Tuple), new Local("index", Representation.Number));
        var loop = new Procedure("items", [items, index], list) { Bound = EffectSet.None, Recursion = Recursion.Ends };
        loop.Body = builder.Block(() => Instruction.If(
            builder.Bind(new Op.Operate(Operator.Less), index, builder.Bind(new Op.Operate(Operator.ArrayLength), items)),
            builder.Block(() => new Instruction(new Op.Construct(cons), builder.Bind(new Op.Operate(Operator.ArrayAt), items, index), builder.Bind(new Op.Call(loop), items, Successor(index)))),
            new Block(new Instruction(new Op.Construct(nil)))));
        return loop;
    }

    private Procedure WriteGather(Place[] fields)
    {
        var (cells, items, count) = (new Local("cells", list), new Local("items", Representation.Tuple), new Local("count", Representation.Number));
        var loop = new Procedure("gather", [cells, items, count], Representation.Tuple) { Bound = EffectSet.None, Recursion = Recursion.Ends };
        Operand Field(int position) => builder.Bind(new Op.Field(cons, position, fields[position]), cells);
        var end = new Block(new Instruction(new Op.Gather(GatherStep.End), items, count));
        var step = builder.Block(() => new Instruction(new Op.Call(loop), Field(1), builder.Bind(new Op.Gather(GatherStep.Put), items, count, Field(0)), Successor(count)));
        loop.Body = new Block(Instruction.Branch(cells, [Key.Of(nil)], [end, step]));
        return loop;
    }

    private Operand Successor(Local index) => builder.Bind(new Op.Operate(Operator.Add) { IsInRange = true }, index, Immediate.Of(1));
}
