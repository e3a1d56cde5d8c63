using Dcbpv.Generator.Core;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit;

/// <summary>
/// The C# names and types of internal code. A name is the user's with a suffix for its kind, so it clashes with nothing
/// and other modules can work it out. Every expression taken or given is fit to stand before a dot.
/// </summary>
/// <param name="insideModule">The module whose internal class the text will stand in, where names can be short; null for anywhere else.</param>
internal sealed class Spelling(string? insideModule = null)
{
    public const string RuntimeNamespace = "global::Dcbpv.Runtime.CompilerServices";

    public static string NamespaceOf(string module) =>
        string.Join(".", ["__Dcbpv", .. module.Split('.').Take(module.Count(c => c == '.')).Select(part => CSharpText.Stem(part) + "_")]);

    public static string ClassOf(string module) => CSharpText.Stem(module.Split('.').Last()) + "_Module";

    /// <summary>The name of a declaration within the class of its module.</summary>
    public static string Member(Declaration declaration) => CSharpText.Stem(declaration.Name) + declaration switch
    {
        DataDeclaration => "_Data",
        EffectDeclaration => "_Effect",
        Constant => "_Val",
        _ => "_",
    };

    /// <summary>The name of an operation's method: <c>Result name(Machine, parameters)</c>, as its <see cref="Convention"/> says.</summary>
    public static string Member(Operation operation) => CSharpText.Stem(operation.Name) + "_";

    /// <summary>A type of <c>Dcbpv.Runtime.CompilerServices</c>.</summary>
    public string Runtime(string type) => insideModule is null ? $"{RuntimeNamespace}.{type}" : type;

    /// <summary>The method of a <c>def</c> or <c>val</c>, the class of a data type, or the interface of an effect.</summary>
    public string Name(Declaration declaration) => declaration.Origin.Module switch
    {
        var module when module == insideModule => Member(declaration),
        Builtins.PreludeName => $"{Runtime("Prelude")}.{Member(declaration)}",
        var module => $"global::{NamespaceOf(module)}.{ClassOf(module)}.{Member(declaration)}",
    };

    public string Type(Representation representation) => representation switch
    {
        { Data: { } data } => Name(data),
        { Kind: RepresentationKind.Number } => "long",
        { Kind: RepresentationKind.Bool } => "bool",
        { Kind: RepresentationKind.Text } => "string",
        { Kind: RepresentationKind.Tuple } => Runtime("Slot") + "[]",
        { Kind: RepresentationKind.Packed } => $"({string.Join(", ", representation.Parts.Select(Type))})",
        { Kind: RepresentationKind.Thunk } => Runtime("Thunk"),
        _ => Runtime("Slot"),
    };

    /// <summary>The stand-in for an erased value; also <c>()</c>.</summary>
    public string StandIn(Representation representation) => representation == Representation.Number ? "0L" : $"default({Type(representation)})";

    /// <summary>Changes how a value is held. Any two representations convert, through a slot, since dead code may mix them.</summary>
    public string Convert(string value, Representation from, Representation to)
    {
        if (from == to)
        {
            return value;
        }

        var slot = from == Representation.Uniform ? value : $"{Runtime("Slot")}.Of({value})";
        return to.Kind switch
        {
            RepresentationKind.Uniform => slot,
            RepresentationKind.Number => slot + ".Number",
            RepresentationKind.Bool => slot + ".Truth",
            _ => $"(({Type(to)}){slot}.Reference)",
        };
    }

    /// <summary>A tuple of one slot or more.</summary>
    public string Tuple(IEnumerable<string> slots) => $"(new {Runtime("Slot")}[] {{ {string.Join(", ", slots)} }})";

    public string Item(string tuple, int index) => $"{Runtime("Slot")}.Item({tuple}, {index})";

    /// <summary>Forces a thunk with slots as arguments, giving a slot. The machine may be unwinding afterwards.</summary>
    public string Force(string machine, string handlers, string thunk, IReadOnlyList<string> arguments) => arguments.Count > 4
        ? $"{Runtime("Thunk")}.ForceWith({machine}, {handlers}, {thunk}, {Tuple(arguments)})"
        : $"{Runtime("Thunk")}.Force({string.Join(", ", [machine, handlers, thunk, .. arguments])})";

    /// <summary>Calls a <c>def</c> or a <c>val</c> with the arguments of its convention. The machine may be unwinding afterwards.</summary>
    public string Call(Declaration callee, Convention convention, string machine, string handlers, IEnumerable<string> arguments) =>
        $"{Name(callee)}({string.Join(", ", convention.Effects.IsEmpty ? [machine, .. arguments] : (string[])[machine, handlers, .. arguments])})";

    /// <summary>The handlers in force with one more, which implements the effect's interface.</summary>
    public string Install(string handlers, EffectDeclaration effect, string handler) =>
        $"{Runtime("Handlers")}.Install<{Name(effect)}>({handlers}, {handler})";
}
