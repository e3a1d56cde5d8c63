using Dcbpv.Generator.Core;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit;

/// <summary>Writes the classes of a module's data and the interfaces of its effects.</summary>
internal sealed class TypeWriter(Layouts layouts, Spelling spelling, CodeWriter writer)
{
    public void Write(Declaration declaration)
    {
        switch (declaration)
        {
            case EffectDeclaration effect:
                WriteEffect(effect);
                break;
            case DataDeclaration data when layouts.ShapeOf(data) == DataShape.Class:
                WriteCase("internal", Spelling.Member(data), data.Constructors.First(constructor => layouts.FieldsOf(constructor).Length > 0), null);
                break;
            case DataDeclaration data when layouts.ShapeOf(data) == DataShape.Hierarchy:
                WriteHierarchy(data, Spelling.Member(data));
                break;
        }
    }

    private void WriteEffect(EffectDeclaration effect)
    {
        writer.Line();
        using var type = writer.Block($"internal interface {Spelling.Member(effect)}");
        foreach (var operation in effect.Operations)
        {
            var convention = layouts.ConventionOf(operation);
            writer.Line($"{spelling.Type(convention.Result)} {Spelling.Member(operation)}({string.Join(", ", ["Machine m", .. convention.Parameters.Select(Declaration)])});");
        }
    }

    private void WriteHierarchy(DataDeclaration data, string name)
    {
        writer.Line();
        using var type = writer.Block($"internal class {name}");
        writer.Line("public readonly int Tag;");
        writer.Line($"private {name}(int tag) {{ Tag = tag; }}");
        foreach (var constructor in data.Constructors)
        {
            if (layouts.FieldsOf(constructor).Length == 0)
            {
                writer.Line($"public static readonly {name} {DataSpelling.Member(constructor)} = new {name}({constructor.Tag});");
            }
            else
            {
                WriteCase("public", DataSpelling.Member(constructor), constructor, name);
            }
        }
    }

    private void WriteCase(string access, string name, Constructor constructor, string? parent)
    {
        var fields = layouts.FieldsOf(constructor);
        writer.Line();
        using var type = writer.Block($"{access} sealed class {name}{(parent is null ? "" : " : " + parent)}");
        Array.ForEach(fields, field => writer.Line($"public {Declaration(field)};"));
        var assignments = string.Concat(fields.Select(DataSpelling.Member).Select(field => $"this.{field} = {field}; "));
        writer.Line($"public {name}({string.Join(", ", fields.Select(Declaration))}){(parent is null ? "" : $" : base({constructor.Tag})")} {{ {assignments}}}");
    }

    private string Declaration(Place place) => $"{spelling.Type(place.Representation)} {DataSpelling.Member(place)}";
}
