using System.Runtime.CompilerServices;
using Dcbpv.Generator.Core;
using Dcbpv.Generator.Elaboration;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>Finds the types that a module's own facade writes. It sees to all that those mention, so importers need not.</summary>
internal static class HomeTypes
{
    private static readonly ConditionalWeakTable<CheckedModule, HashSet<Declaration>> Known = new();
    private static readonly ConditionalWeakTable<CheckedModule, object> OfLibraries = new();

    /// <summary>Has importers write a library's types after all: if it lacks one, a stand-in class hides all the others too.</summary>
    public static void Exclude(CheckedModule library) => OfLibraries.GetOrCreateValue(library);

    /// <summary>The exports and the extern <c>def</c>s.</summary>
    public static List<Declaration> Crossing(CheckedModule module) => [.. module.Declarations.Where(declaration =>
        declaration.Extern is null ? declaration.Origin.Visibility == Visibility.Export : declaration is not Constant)];

    public static bool Contains(Declaration type, CodeUnit unit) =>
        unit.Names.Find(type.Origin.Module) is { } home && !OfLibraries.TryGetValue(home, out _)
        && (type.Origin.Visibility == Visibility.Export || Known.GetValue(home, _ => Find(home, unit.ForSurvey())).Contains(type));

    private static HashSet<Declaration> Find(CheckedModule home, CodeUnit unit)
    {
        var start = Crossing(home).SelectMany(declaration => declaration switch
        {
            DataDeclaration or EffectDeclaration => [declaration],
            { Origin.Visibility: Visibility.Export } => unit.Catalogue.Mentions([new ExportEmitter(declaration, unit).Type]),
            Definition { Failed: false } external => unit.Catalogue.Mentions([new ExternEmitter(external, unit).Type]),
            _ => [],
        });
        return [.. unit.Catalogue.Reach(start, type => type.Origin.Module == home.Name)];
    }
}
