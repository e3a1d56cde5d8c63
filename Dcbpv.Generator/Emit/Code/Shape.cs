using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit;

/// <summary>
/// The fields of a class that holds variables, for a thunk or a frame. Variables of the same types share a class,
/// which costs the C# compiler and the JIT far less than a class each, or than generics over tuples.
/// </summary>
internal sealed class Shape(Spelling spelling, IEnumerable<Local> variables)
{
    private readonly string[] types = [.. variables.Select(variable => spelling.Type(variable.Representation))];

    public string Key => string.Join(",", types);

    public string[] Fields => [.. types.Select((_, i) => "v" + i)];

    public string[] Parameters => [.. types.Select((type, i) => $"{type} v{i}")];

    /// <summary>Writes the fields, and a constructor that takes one more parameter before them.</summary>
    public void WriteMembers(CodeWriter writer, string name, string first, string initialiser, string firstStatement)
    {
        Array.ForEach(Parameters, field => writer.Line($"public readonly {field};"));
        writer.Line($"public {name}({string.Join(", ", [first, .. Parameters])}){initialiser} {{ {firstStatement}{string.Concat(Fields.Select(field => $"this.{field} = {field}; "))}}}");
    }
}
