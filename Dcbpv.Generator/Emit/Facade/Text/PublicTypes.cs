using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>A parameter of a public member.</summary>
internal sealed record PublicParameter(string Name, string Type)
{
    /// <summary>The C# expression for who answers for the argument.</summary>
    public string Blame => CSharpText.Literal(Name.TrimStart('@'));

    public static string Declare(IEnumerable<PublicParameter> parameters) => string.Join(", ", parameters.Select(parameter => $"{parameter.Type} {parameter.Name}"));

    public static string Pass(IEnumerable<PublicParameter> parameters) => string.Join(", ", parameters.Select(parameter => parameter.Name));
}

/// <summary>Writes the C# types that users see.</summary>
internal static class PublicTypes
{
    /// <summary>Stands for a type that has an error, since any use of it compiles.</summary>
    public const string Anything = "dynamic";

    public const string Token = "global::System.Threading.CancellationToken";

    private static readonly string[] ReservedLabels = ["CompareTo", "Deconstruct", "Equals", "GetHashCode", "Rest", "ToString"];

    public static string Of(Crossing type, Scope scope) => !IsWritable(type, scope) ? Anything : type switch
    {
        Crossing.Number { Kind: PrimitiveType.Byte } => "byte",
        Crossing.Number { Kind: PrimitiveType.Char } => "char",
        Crossing.Number => "long",
        Crossing.Real real => real.Declaration == Builtins.Double ? "double" : "decimal",
        Crossing.Extern external => ExternEmitter.AliasOf(external.Declaration),
        Crossing.Truth => "bool",
        Crossing.Text => "string",
        Crossing.Never => $"{PublicNames.Runtime}.Never",
        Crossing.Generic generic => scope.TypeArgument(generic.Variable).Name,
        Crossing.Tuple tuple => Tuple(tuple.Items, scope),
        Crossing.Object @object => Tuple(@object.Fields, scope),
        Crossing.Data data => Named(data.Declaration, data.Arguments, scope),
        Crossing.Function function => Delegate(function, scope),
        _ => $"{PublicNames.Runtime}.Unit",
    };

    public static string Result(Crossing type, Scope scope) => type.IsVoid ? "void" : Of(type, scope);

    /// <summary>The type of a result where C# allows no <c>void</c>.</summary>
    public static string Answer(Crossing type, Scope scope) => Of(type.IsVoid && type is not Crossing.Never ? new Crossing.Unit() : type, scope);

    public static string Task(Crossing type, Scope scope) => PublicNames.Generic("global::System.Threading.Tasks.ValueTask", type.IsVoid ? [] : [Of(type, scope)]);

    /// <summary>The type of one of an effect's companions, or null if it has none.</summary>
    public static string? Companion(Companion companion, EffectAt use, Scope scope) => scope.Unit.Names.NameOf(companion, use.Declaration) is { } name && Handler(use, scope) != Anything
        ? PublicNames.Generic(PublicNames.Beside(use.Declaration, name), use.Arguments.Types.Select(type => Of(type, scope)))
        : null;

    /// <summary>The last parameter of an asynchronous method, after some others.</summary>
    public static PublicParameter TokenAfter(IEnumerable<PublicParameter> parameters) =>
        new(NameSupply.Avoiding(parameters.Select(parameter => parameter.Name)).Fresh("cancellationToken"), Token);

    public static bool IsList(Crossing type) => type is Crossing.Data { Declaration: { Name: "List" } list } && Catalogue.IsPrelude(list);

    /// <summary>The parameters for some items and then for the handlers of some effects. A list parameter may take any sequence.</summary>
    public static List<PublicParameter> Parameters(IEnumerable<Item> items, IEnumerable<EffectAt> effects, Scope scope, bool takesSequences)
    {
        var names = NameSupply.Avoiding(scope.TypeNames);
        var parameters = items.Where(item => item.IsVisible).Select((item, i) => new PublicParameter(
            names.Fresh(item.Variable.Name == Binder.Unnamed ? $"arg{CSharpText.Digits(i + 1)}" : item.Variable.Name),
            takesSequences && IsList(item.Type) && IsWritable(item.Type, scope)
                ? $"global::System.Collections.Generic.IEnumerable<{Of(((Crossing.Data)item.Type).Arguments.Types[0], scope)}>"
                : Of(item.Type, scope)));
        return [.. parameters, .. effects.Select(use => new PublicParameter(names.Fresh(PublicNames.Camel(use.Declaration.Name)), Handler(use, scope)))];
    }

    /// <summary>The C# expression for the n-th of the items that C# sees of a tuple.</summary>
    public static string ItemOf(string tuple, int position, int count) => count == 1 ? tuple : $"{tuple}.Item{CSharpText.Digits(position + 1)}";

    /// <summary>Refuses the first item whose type has no counterpart in C#.</summary>
    public static void RequireKnown(IEnumerable<Item> items)
    {
        foreach (var item in items)
        {
            if (item.Type.Parts().OfType<Crossing.Unknown>().FirstOrDefault() is { } unknown)
            {
                throw new RefusalException(unknown.Obstacle) { Span = item.Variable.Span };
            }
        }
    }

    public static void RequireKnown(Crossing.Function function) => RequireKnown([.. function.Parameters, function.Result with { Type = function }]);

    /// <summary>Names the type variables among some items, and binds each to what <paramref name="argument"/> makes of it.</summary>
    public static List<string> BindTypeParameters(IEnumerable<Item> items, IEnumerable<string> taken, Scope scope, Func<Binder, string, TypeArgument> argument)
    {
        var names = NameSupply.Avoiding(taken);
        return [.. items.Where(item => item.Type is Crossing.Universe).Select(item =>
        {
            var name = names.Fresh(PublicNames.TypeParameter(item.Variable.Name));
            scope.Bind(item.Variable, argument(item.Variable, name));
            return name;
        })];
    }

    private static bool IsWritable(Crossing type, Scope scope) => type.Parts().All(part => part switch
    {
        Crossing.Data data => scope.Unit.HasName(data.Declaration),
        Crossing.Function function => function.Effects.All(use => scope.Unit.HasName(use.Declaration)),
        _ => part is not Crossing.Unknown,
    });

    private static string Handler(EffectAt use, Scope scope) =>
        scope.Unit.HasName(use.Declaration) && use.Arguments.Types.All(type => IsWritable(type, scope)) ? Named(use.Declaration, use.Arguments, scope) : Anything;

    private static string Named(Declaration declaration, Arguments arguments, Scope scope) =>
        PublicNames.Generic(PublicNames.Type(declaration), arguments.Types.Select(type => Of(type, scope)));

    private static string Delegate(Crossing.Function function, Scope scope)
    {
        var parameters = Parameters(function.Parameters, function.Effects, scope, takesSequences: false).Select(parameter => parameter.Type);
        return function.Result.Type.IsVoid
            ? PublicNames.Generic("global::System.Action", parameters)
            : PublicNames.Generic("global::System.Func", parameters.Append(Of(function.Result.Type, scope)));
    }

    private static string Tuple(Item[] items, Scope scope)
    {
        var labels = new HashSet<string>();
        return items.Where(item => item.IsVisible).ToList() switch
        {
            [] => Of(new Crossing.Unit(), scope),
            [var only] => Of(only.Type, scope),
            var visible => $"({string.Join(", ", visible.Select(item => Of(item.Type, scope) + Label(item.Variable.Name)))})",
        };

        string Label(string name) =>
            PublicNames.Member(name, ReservedLabels) is var label && name != Binder.Unnamed && !IsPositional(label) && labels.Add(label) ? " " + label : "";

        static bool IsPositional(string label) => label.Length > 4 && label.StartsWith("Item", StringComparison.Ordinal) && label.Skip(4).All(char.IsDigit);
    }
}
