using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit;

/// <summary>Writes the class of a handler: its captures and state as fields, and its clauses as the methods of its effects.</summary>
internal sealed class HandlerWriter(ClassWriter module)
{
    private CodeWriter Writer => module.Writer;

    /// <summary>The field for a capture or, after those, a state variable.</summary>
    public static string Field(HandlerCode handler, int index) =>
        $"{CSharpText.Stem((index < handler.Captures.Length ? handler.Captures[index] : handler.State[index - handler.Captures.Length]).Name ?? "t")}_Field{index}";

    public string ClassOf(HandlerCode handler) => module.Require(handler, handler.OnReturn.Name + "_Handler", name => Write(handler, name));

    private void Write(HandlerCode handler, string name)
    {
        var spelling = module.Spelling;
        Local[] stored = [.. handler.Captures, .. handler.State];
        string[] fields = [.. stored.Select((_, i) => Field(handler, i))];
        string[] declarations = [.. stored.Select((variable, i) => $"{spelling.Type(variable.Representation)} {fields[i]}")];
        var returned = spelling.Convert("result", Representation.Uniform, handler.OnReturn.Parameters[handler.Captures.Length].Representation);
        var onReturn = module.Call(handler.OnReturn, "h", [.. fields.Take(handler.Captures.Length), returned, .. fields.Skip(handler.Captures.Length)]);

        Writer.Line();
        using var type = Writer.Block($"private sealed class {name} : {string.Join(", ", ["Handler", .. handler.Effects.Select(spelling.Name)])}");
        Array.ForEach(declarations, declaration => Writer.Line($"public {declaration};"));
        Writer.Line($"public {name}({string.Join(", ", declarations)}) {{ {string.Concat(fields.Select(field => $"this.{field} = {field}; "))}}}");
        Writer.Line($"public override Mark Copy() => new {name}({string.Join(", ", fields)});");
        Writer.Line($"public override Slot Return(Machine m, Handlers h, Slot result) => {spelling.Convert(onReturn, handler.Result, Representation.Uniform)};");
        Writer.Line($"public Slot Resume({string.Join(", ", ["Machine m", "Handlers h", "Slot result", .. declarations.Skip(handler.Captures.Length)])}) => m.Resume(h, this, new {name}({string.Join(", ", fields)}), result);");
        Writer.Line($"protected override Handlers Inside(Handlers h) => {handler.Effects.Aggregate("h", (outer, effect) => spelling.Install(outer, effect, "this"))};");
        foreach (var clause in handler.Clauses)
        {
            new MethodWriter(module).WriteClause(new ClauseSite(handler, clause));
        }
    }
}
