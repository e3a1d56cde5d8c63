using Dcbpv.Generator.Core;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit;

/// <summary>
/// The C# that makes and takes apart data of each <see cref="DataShape"/>. A value is in the representation of its
/// data type, and a field in that of its <see cref="Place"/>.
/// </summary>
internal sealed class DataSpelling(Layouts layouts, Spelling spelling)
{
    public static string Member(Constructor constructor) => CSharpText.Stem(constructor.Name) + "_Case";

    public static string Member(Place field) => $"{CSharpText.Stem(field.Binder.Name)}_{field.Index}";

    /// <summary>Makes a value from the fields that <see cref="Layouts.FieldsOf"/> lists.</summary>
    public string Construct(Constructor constructor, IReadOnlyList<string> fields) => layouts.ShapeOf(constructor.Data) switch
    {
        DataShape.Bool => constructor == Builtins.True ? "true" : "false",
        DataShape.Enumeration => CSharpText.Literal(constructor.Tag),
        DataShape.Wrapper => fields[0],
        _ when fields.Count > 0 => $"new {ClassOf(constructor)}({string.Join(", ", fields)})",
        DataShape.Class => spelling.StandIn(layouts.Of(constructor.Data)),
        _ => ClassOf(constructor),
    };

    /// <summary>A condition: whether this constructor made the value. As an operand it needs brackets.</summary>
    public string Test(Constructor constructor, string value) => layouts.ShapeOf(constructor.Data) switch
    {
        _ when constructor.Data.Constructors.Length == 1 => "true",
        DataShape.Bool => constructor == Builtins.True ? value : "!" + value,
        DataShape.Class => layouts.FieldsOf(constructor).Length == 0 ? $"{value} == null" : $"{value} != null",
        _ => $"{Tag(constructor.Data, value)} == {constructor.Tag}",
    };

    /// <summary>The <see cref="Constructor.Tag"/> of a value, to switch on.</summary>
    public string Tag(DataDeclaration data, string value) => layouts.ShapeOf(data) switch
    {
        DataShape.Enumeration => value,
        DataShape.Hierarchy => value + ".Tag",
        _ => $"({Test(data.Constructors[0], value)} ? 0 : 1)",
    };

    /// <summary>Reads a field of a value that this constructor made.</summary>
    public string Field(Constructor constructor, Place field, string value) => layouts.ShapeOf(constructor.Data) switch
    {
        DataShape.Wrapper => value,
        DataShape.Class => $"{value}.{Member(field)}",
        _ => $"(({ClassOf(constructor)}){value}).{Member(field)}",
    };

    private string ClassOf(Constructor constructor) => layouts.ShapeOf(constructor.Data) == DataShape.Class
        ? spelling.Name(constructor.Data)
        : $"{spelling.Name(constructor.Data)}.{Member(constructor)}";
}
