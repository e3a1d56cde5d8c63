using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit;

/// <summary>
/// The fields of a class that holds variables, for a thunk or a frame. Variables of the same types share a class,
/// which costs the C# compiler and the JIT far less than a class each, or than generics over tuples.
/// </summary>
/// <param name="spelling">How types are written.</param>
/// <param name="variables">What it holds.</param>
/// <param name="mixesData">Whether all data types count as one, at the price of a cast when a field is read.</param>
internal sealed class Shape(Spelling spelling, IEnumerable<Local> variables, bool mixesData = false)
{
    private readonly string[] types = [.. variables.Select(variable => mixesData && variable.Representation.Data is not null ? "object" : spelling.Type(variable.Representation))];

    /// <summary>The fields, each at the type of its variable.</summary>
    public string[] Reads => [.. variables.Select((variable, i) => types[i] == "object" ? $"({spelling.Type(variable.Representation)})v{i}" : "v" + i)];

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
