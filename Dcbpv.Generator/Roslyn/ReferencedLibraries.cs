using Dcbpv.Generator.Driver;
using Microsoft.CodeAnalysis;

namespace Dcbpv.Generator.Roslyn;

/// <summary>Finds the modules that referenced assemblies store, be they files or, in an IDE, other open projects.</summary>
internal static class ReferencedLibraries
{
    public static IEnumerable<LibraryEntry> Read(Compilation compilation) =>
        from assembly in Assemblies(compilation)
        where assembly.Modules.Any(module => module.ReferencedAssemblies.Any(identity => identity.Name == "Dcbpv.Runtime"))
        from attribute in assembly.GetAttributes()
        where attribute.AttributeClass?.ToDisplayString() == "Dcbpv.Runtime.CompilerServices.StoredModuleAttribute"
        let entry = attribute.ConstructorArguments is [{ Value: int format }, { Value: string name }, { Value: string content }] ? new LibraryEntry(assembly.Name, format, name, content, LacksAsync(assembly)) : null
        where entry is not null
        select entry;

    private static bool LacksAsync(IAssemblySymbol assembly) =>
        !assembly.Modules.Any(module => module.ReferencedAssemblies.Any(identity => identity is { Name: "System.Runtime", Version.Major: >= 8 }));

    // Generated code cannot name what is behind an extern alias.
    private static IEnumerable<IAssemblySymbol> Assemblies(Compilation compilation) => compilation.References
        .Where(reference => reference.Properties.Aliases is [] || reference.Properties.Aliases.Contains(MetadataReferenceProperties.GlobalAlias))
        .Select(compilation.GetAssemblyOrModuleSymbol)
        .Distinct(SymbolEqualityComparer.Default)
        .OfType<IAssemblySymbol>();
}
