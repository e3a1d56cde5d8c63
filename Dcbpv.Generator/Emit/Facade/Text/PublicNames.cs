using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>The C# names of what is exported, and of the internal classes behind it. Each follows from its declaration alone.</summary>
internal static class PublicNames
{
    public const string Runtime = "global::Dcbpv.Runtime";

    /// <summary>A class of the same name would hide these from the generated code.</summary>
    private static readonly string[] NamespacesInUse =
        ["System", "System.Collections", "System.Diagnostics", "System.Runtime", "Dcbpv", "Dcbpv.Std", "Dcbpv.Runtime", "Dcbpv.Runtime.CompilerServices"];

    /// <summary>Upper-cases the first letter and joins the words of a <c>snake_case</c> name.</summary>
    public static string Pascal(string name)
    {
        var stem = CSharpText.Stem(name).Trim('_');
        var pascal = string.Concat(stem.Split('_').Select((word, i) =>
            word.Length > 0 && (i == 0 || char.IsLower(word[0])) ? char.ToUpperInvariant(word[0]) + word.Substring(1) : "_" + word));
        return stem.Length == 0 ? "Item" : char.IsLetter(pascal[0]) ? pascal : "_" + pascal;
    }

    public static string Camel(string name)
    {
        var pascal = Pascal(name);
        return char.ToLowerInvariant(pascal[0]) + pascal.Substring(1);
    }

    /// <summary>The name of a member, which gets a suffix if C# forbids it there, as it does the name of the enclosing type.</summary>
    public static string Member(string name, params string[] forbidden) => Avoiding(Pascal(name), forbidden);

    public static string Member(Declaration declaration) =>
        Avoiding((declaration is EffectDeclaration ? "I" : "") + Pascal(declaration.Name), [ClassOf(declaration.Origin.Module)]);

    /// <summary>The modules of <c>Std</c> export only types, and share the namespace <c>Dcbpv.Std</c> in place of a class each.</summary>
    public static string ClassOf(string module) => Builtins.IsStandard(module) ? "Std"
        : Pascal(module.Split('.').Last()) is var name && NamespacesInUse.Contains($"{NamespaceOf(module)}.{name}".TrimStart('.')) ? name + "Value" : name;

    public static string NamespaceOf(string module) => Builtins.IsStandard(module) ? "Dcbpv"
        : string.Join(".", module.Split('.').Take(module.Count(c => c == '.')).Select(CSharpText.Identifier));

    public static string FullClassOf(string module) => NamespaceOf(module) is { Length: > 0 } space ? $"{space}.{ClassOf(module)}" : ClassOf(module);

    /// <summary>The class of a data type or the interface of an effect, without type arguments.</summary>
    public static string Type(Declaration declaration) =>
        declaration is DataDeclaration { IsArray: true } ? "global::System.Collections.Generic.IReadOnlyList"
        : Beside(declaration, Catalogue.IsPrelude(declaration) && declaration.Name == "List" ? "ConsList" : Member(declaration));

    /// <summary>The full name of a type that is declared beside a data type or an effect.</summary>
    public static string Beside(Declaration declaration, string name) =>
        Catalogue.IsPrelude(declaration) ? $"{Runtime}.{name}" : $"global::{FullClassOf(declaration.Origin.Module)}.{name}";

    /// <summary>The namespace of the code that the public members of a module forward to.</summary>
    public static string BackingNamespace(string module) => $"{Spelling.NamespaceOf(module)}.{CSharpText.Stem(module.Split('.').Last())}_Facade";

    /// <summary>A class that backs a data type or an effect, as code in the backing namespace of <paramref name="from"/> names it.</summary>
    public static string Backing(Declaration declaration, string role, string? from) =>
        Catalogue.IsPrelude(declaration) ? declaration.Name + role
        : declaration.Origin.Module == from ? $"{CSharpText.Stem(declaration.Name)}_{role}"
        : $"global::{BackingNamespace(declaration.Origin.Module)}.{CSharpText.Stem(declaration.Name)}_{role}";

    public static string TypeParameter(string name) =>
        Pascal(name) is var pascal && (pascal == "T" || (pascal[0] == 'T' && !char.IsLower(pascal[1]))) ? pascal : "T" + pascal;

    /// <summary>The first two of some names that are the same in C#.</summary>
    public static RefusalException? Clash(IEnumerable<(string Name, Span Span, string InCSharp)> names)
    {
        var seen = new Dictionary<string, string>();
        foreach (var (name, span, inCSharp) in names)
        {
            if (seen.TryGetValue(inCSharp, out var earlier))
            {
                return new RefusalException(BoundaryErrors.SameName(name, earlier, inCSharp)) { Span = span };
            }

            seen[inCSharp] = name;
        }

        return null;
    }

    public static string Generic(string name, IEnumerable<string> arguments) =>
        string.Join(", ", arguments) is { Length: > 0 } list ? $"{name}<{list}>" : name;

    private static string Avoiding(string name, string[] forbidden) => forbidden.Contains(name) ? Avoiding(name + "Value", forbidden) : name;
}
