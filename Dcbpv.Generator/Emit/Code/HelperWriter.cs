using Dcbpv.Generator.Core;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit;

/// <summary>Writes the small members that methods lean on: what makes thunks, and the module's static fields.</summary>
internal sealed class HelperWriter(ClassWriter module)
{
    private Spelling Spelling => module.Spelling;

    /// <summary>The method that makes a thunk of a procedure from its first arguments.</summary>
    public string Thunk(Procedure code, int count) => module.Require((code, count), code.Name + "_Thunk", name =>
    {
        var shape = new Shape(Spelling, code.Parameters.Take(count));
        string[] popped = [.. code.Parameters.Skip(count).Select((_, i) => "a" + i)];
        var arguments = popped.Select((slot, i) => Spelling.Convert(slot, Representation.Uniform, code.Parameters[count + i].Representation));
        var call = Spelling.Convert(module.Call(code, "h", [.. shape.Fields.Select(field => "held." + field), .. arguments]), code.Result, Representation.Uniform);
        var header = $"static ({string.Join(", ", ["m", "h", "self", .. popped])}) =>";
        if (count == 0)
        {
            module.Writer.Line($"private static Thunk {name}_Shared;");
            module.Writer.Line($"private static Thunk {name}() => {name}_Shared ??= new Thunk((Code{popped.Length})({header} {call}));");
            return;
        }

        var closure = Closure(shape);
        var lambda = $"(Code{popped.Length})({header} {{ {closure} held = ({closure})self; return {call}; }})";
        module.Writer.Line($"private static Thunk {name}({string.Join(", ", shape.Parameters)}) => new {closure}({string.Join(", ", [lambda, .. shape.Fields])});");
    });

    public string Fill(Op.Fill fill) => module.Require(fill, fill.Hole.Constructor.Name + "_Fill", name =>
    {
        var (chain, hole) = (Spelling.Type(fill.Chain), fill.Hole);
        var store = $"{module.Data.Field(hole.Constructor, hole.Place, "last")} = {Spelling.Convert("next", fill.Chain, hole.Place.Representation)}";
        module.Writer.Line($"private static {chain} {name}({chain} first, {Spelling.Name(hole.Constructor.Data)} last, {chain} next) {{ if (last == null) return next; {store}; return first; }}");
    });

    /// <summary>The first room is bounded, since the loop may end early with an overflow.</summary>
    public string Gather(GatherStep step) => module.Require(step, $"Array{step}", name => module.Writer.Line($"private static Slot[] {name}" + step switch
    {
        GatherStep.Begin => "(long from, long to) => new Slot[from < to ? (int)global::System.Math.Min(unchecked((ulong)(to - from)), 1UL << 22) : 8];",
        GatherStep.Put => "(Slot[] items, long count, Slot item) { if (count == items.Length) { Slot[] more = new Slot[count * 2]; items.CopyTo(more, 0); items = more; } items[count] = item; return items; }",
        _ => "(Slot[] items, long count) { global::System.Array.Resize(ref items, (int)count); return items; }",
    }));

    /// <summary>Fields are set in the order that they are asked for, so the parts of a value come before it.</summary>
    public string Shared(Representation representation, string value) => Field((representation, value), "constant", Spelling.Type(representation), value);

    public string Once(Constant constant) => Field(constant, constant.Name + "_Once", "Once", "new Once()");

    public string Outside(EffectDeclaration effect) => Field(effect, effect.Name + "_Outside", "Detour", $"Detour.OutsideOf(typeof({Spelling.Name(effect)}))");

    public string Mask(Routing[] routings)
    {
        var value = routings.Aggregate("null", (next, routing) =>
            $"new Mask(typeof({Spelling.Name(routing.Effect)}), new int[] {{ {string.Join(", ", routing.Targets)} }}, {CSharpText.Digits(routing.Shift)}, {next})");
        return Field(value, "mask", "Mask", value);
    }

    private string Field<TKey>(TKey key, string stem, string type, string value)
        where TKey : notnull => module.Require(key, stem, name => module.Writer.Line($"private static readonly {type} {name} = {value};"));

    private string Closure(Shape shape) => module.Require(shape.Key, "Closure", name =>
    {
        module.Writer.Line();
        using var type = module.Writer.Block($"private sealed class {name} : Thunk");
        shape.WriteMembers(module.Writer, name, "global::System.Delegate code", " : base(code)", "");
    });
}
