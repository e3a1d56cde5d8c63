namespace Dcbpv.Generator.Emit.Facade;

/// <summary>Writes what System.Text.Json needs of the public class of a data type. One with a function in a field gets only the converter, which refuses it.</summary>
internal sealed class JsonEmitter(TypeOutline outline, DataNames names, Scope scope, bool works)
{
    private const string Maker = "__FromJson";

    private readonly bool isFirstOrder = works && !outline.MemberTypes.SelectMany(type => type.Parts()).Any(part => part is Crossing.Function or Crossing.Object);

    /// <summary>For the class of a constructor or, given none, for the abstract class.</summary>
    public Block Attributes(Case? @case)
    {
        var attributes = Block.Of($"[global::System.Text.Json.Serialization.JsonConverter(typeof({PublicNames.Runtime}.DataJsonConverter))]");
        if (isFirstOrder && @case is not null)
        {
            var arguments = @case.Visible.Select(NameOf).Prepend(names.IsOneClass ? "null" : NameOf(@case));
            attributes.Line($"[{Spelling.RuntimeNamespace}.JsonLayout({string.Join(", ", arguments)})]");
        }

        return attributes.OnModernTargets();
    }

    /// <summary>The attribute for the constructor through which every object of the type can be made.</summary>
    public Block KeepMaker() => isFirstOrder ? Block.Of($"[global::System.Diagnostics.CodeAnalysis.DynamicDependency(\"{Maker}\")]").OnModernTargets() : new Block();

    public Block Reader(string fullName)
    {
        if (!isFirstOrder)
        {
            return new Block();
        }

        var json = NameSupply.Avoiding(scope.TypeNames).Fresh("json");
        var header = $"private static object {Maker}({Spelling.RuntimeNamespace}.JsonSource {json}) =>";
        var arms = outline.Cases.Select(@case => $"{NameOf(@case)} => new {fullName}.{names.ClassOf(@case)}({Fields(@case)}),").Append($"_ => throw {json}.NoSuchConstructor(),");
        return (names.IsOneClass ? Block.Of($"{header} new {fullName}({Fields(outline.Cases[0])});") : new Block().Nest($"{header} {json}.Constructor switch", Block.Of(arms), "};")).OnModernTargets();

        string Fields(Case @case) => string.Join(", ", @case.Visible.Select(field => $"{json}.Field<{PublicTypes.Of(field.Type, scope)}>({NameOf(field)})"));
    }

    private string NameOf(Case @case) => CSharpText.Literal(names.ClassOf(@case));

    private string NameOf(Item field) => CSharpText.Literal(names.PropertyOf(field));
}
