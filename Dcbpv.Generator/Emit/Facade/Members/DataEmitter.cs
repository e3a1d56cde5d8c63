using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>Writes the public class of a data type, which wraps the value that compiled code works on.</summary>
internal sealed class DataEmitter
{
    private readonly TypeOutline outline;
    private readonly DataNames names;
    private readonly Scope scope;
    private readonly List<string> typeParameters;
    private readonly Forwarding face;
    private readonly JsonEmitter json;
    private readonly bool mayTry;

    public DataEmitter(TypeOutline outline, CodeUnit unit, bool works)
    {
        (this.outline, names, scope) = (outline, new DataNames(outline), new Scope(unit));
        typeParameters = PublicTypes.BindTypeParameters(outline.Arguments, names.All, scope, (_, name) => new TypeArgument(name, "", null));
        face = new Forwarding(works ? PublicNames.Generic(PublicNames.Backing(outline.Declaration, "Face", from: null), typeParameters) : null);
        json = new JsonEmitter(outline, names, scope, works);
        mayTry = DataFaceEmitter.HasTryCreate(outline, unit) && names.Class != "TryCreate";
    }

    private string FullName => PublicNames.Generic(PublicNames.Type(outline.Declaration), typeParameters);

    public static Block Deconstruct(List<PublicParameter> parameters, IEnumerable<string> properties) => new Block().Nest(
        $"public void Deconstruct({string.Join(", ", parameters.Select(parameter => $"out {parameter.Type} {parameter.Name}"))})",
        Block.Of(parameters.Zip(properties, (parameter, property) => $"{parameter.Name} = this.{property};")));

    public Block Emit()
    {
        var header = $"class {PublicNames.Generic(names.Class, typeParameters)} : {PublicNames.Runtime}.DataValue<{FullName}>";
        var documentation = Documentation.Of(outline.Declaration.Origin.Documentation);
        if (names.IsOneClass)
        {
            return documentation.Append(json.Attributes(outline.Cases[0])).Nest($"public sealed {header}", Members(outline.Cases[0]).Member(json.Reader(FullName)));
        }

        var members = json.KeepMaker().Line($"private {names.Class}({Forwarding.Contents} contents) : base(contents) {{ }}").Member(json.Reader(FullName));
        foreach (var @case in outline.Cases)
        {
            members.Member(Documentation.Of(@case.Constructor.Documentation).Append(json.Attributes(@case)).Nest($"public sealed class {names.ClassOf(@case)} : {FullName}", Members(@case)));
        }

        return documentation.Append(json.Attributes(null)).Nest($"public abstract {header}", members);
    }

    private Block Members(Case @case)
    {
        var name = names.ClassOf(@case);
        var parameters = PublicTypes.Parameters(@case.Fields, [], scope, takesSequences: true);
        var members = Documentation.Of(@case.Constructor.Documentation)
            .Line($"public {name}({PublicParameter.Declare(parameters)})")
            .Line($"    : base({face.Operand(names.Maker(@case), PublicParameter.Pass(parameters), Forwarding.Contents)}) {{ }}")

            // By reference, so that no call that a user writes can mean it.
            .Member((names.IsOneClass ? json.KeepMaker() : new Block()).Line($"internal {name}(ref {Forwarding.Contents} contents) : base(contents) {{ }}"));

        var fields = @case.Visible.Zip(PublicTypes.Parameters(@case.Fields, [], scope, takesSequences: false), (field, parameter) => (Item: field, Parameter: parameter)).ToList();
        foreach (var (field, parameter) in fields)
        {
            members.Member($"public {parameter.Type} {names.PropertyOf(field)} => {face.Call(names.Getter(@case, field), "this")};");
        }

        if (mayTry)
        {
            members.Member(TryCreate(parameters));
        }

        return name == "Deconstruct" ? members : members.Member(Deconstruct(fields.ConvertAll(field => field.Parameter), fields.Select(field => names.PropertyOf(field.Item))));
    }

    private Block TryCreate(List<PublicParameter> parameters)
    {
        var result = NameSupply.Avoiding(parameters.Select(parameter => parameter.Name)).Fresh("result");
        var start = $"public static bool TryCreate({string.Concat(parameters.Select(parameter => $"{parameter.Type} {parameter.Name}, "))}";
        return Block.Of(
            "/// <summary>Makes a value if the arguments keep its promises, and otherwise returns false.</summary>",
            "#if NETCOREAPP3_0_OR_GREATER || NETSTANDARD2_1_OR_GREATER",
            $"{start}[global::System.Diagnostics.CodeAnalysis.NotNullWhen(true)] out {FullName}? {result}) =>",
            "#else",
            $"{start}out {FullName} {result}) =>",
            "#endif",
            $"    ({result} = {face.Operand("TryCreate", PublicParameter.Pass(parameters), FullName)}) is not null;");
    }
}
