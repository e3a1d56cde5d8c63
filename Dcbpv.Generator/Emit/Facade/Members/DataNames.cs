using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>The C# names within the class of a data type. They are distinct even if <see cref="Clash"/> has to be reported.</summary>
internal sealed class DataNames
{
    private readonly Dictionary<Constructor, string> classes = [];
    private readonly Dictionary<Binder, string> properties = [];
    private readonly Dictionary<Binder, int> positions = [];

    public DataNames(TypeOutline outline)
    {
        Class = PublicNames.Member(outline.Declaration);
        IsOneClass = outline.Cases.Length == 1;
        var constructors = outline.Cases.Select(@case => (@case.Constructor.Name, @case.Constructor.Span, Wanted: IsOneClass ? Class : PublicNames.Member(@case.Constructor.Name, Class))).ToList();
        var classNames = NameSupply.Avoiding(IsOneClass ? [] : [Class]);
        Clash = PublicNames.Clash(constructors);
        foreach (var @case in outline.Cases)
        {
            var name = classes[@case.Constructor] = classNames.Fresh(constructors[@case.Constructor.Tag].Wanted);
            var propertyNames = NameSupply.Avoiding([name]);
            var fields = @case.Visible.Select((field, i) => (field.Variable, Wanted: field.Variable.Name == Binder.Unnamed
                ? $"Item{CSharpText.Digits(i + 1)}"
                : PublicNames.Member(field.Variable.Name, name, "Deconstruct", "TryCreate"))).ToList();
            Clash ??= PublicNames.Clash(fields.Select(field => (field.Variable.Name, field.Variable.Span, field.Wanted)));
            fields.ForEach(field => properties[field.Variable] = propertyNames.Fresh(field.Wanted));
            for (var i = 0; i < @case.Fields.Length; i++)
            {
                positions[@case.Fields[i].Variable] = i;
            }
        }
    }

    public string Class { get; }

    /// <summary>The type has one constructor, which has no class of its own.</summary>
    public bool IsOneClass { get; }

    public RefusalException? Clash { get; }

    public IEnumerable<string> All => [Class, "Deconstruct", "TryCreate", .. classes.Values, .. properties.Values];

    public string ClassOf(Case @case) => classes[@case.Constructor];

    public string PropertyOf(Item field) => properties[field.Variable];

    public string Maker(Case @case) => $"New_{ClassOf(@case)}";

    public string Getter(Case @case, Item field) => $"Get_{ClassOf(@case)}_{CSharpText.Digits(positions[field.Variable])}";
}
