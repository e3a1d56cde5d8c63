using Dcbpv.Generator.Core;
using Dcbpv.Generator.Elaboration;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>A further C# member for an effect, or for an export that takes handlers. It gives way to any declaration of the same name.</summary>
internal enum Companion
{
    Async,
    Operations,
    Start,
    Enumerate,
    EnumerateAsync,
}

/// <summary>
/// Settles which declaration gets a C# name that several in one module would have. It looks at that module alone, so its importers
/// agree: exported types come first, then other exports, then the types that are exported only if something mentions them.
/// </summary>
internal sealed class NameOwners(CheckedModule module)
{
    private readonly Dictionary<string, Dictionary<string, Declaration>> byModule = [];
    private readonly Dictionary<string, CheckedModule> found = new() { [module.Name] = module };
    private readonly Queue<CheckedModule> unsearched = new([module]);

    /// <summary>The declaration that has taken this one's name, if any.</summary>
    public Declaration? Rival(Declaration declaration) =>
        OwnersIn(declaration.Origin.Module).TryGetValue(PublicNames.Member(declaration), out var owner) && owner != declaration ? owner : null;

    /// <summary>The name of one of a declaration's companions, unless something else in its module has that name.</summary>
    public string? NameOf(Companion companion, Declaration declaration)
    {
        var (name, home) = (Wanted(companion, declaration), declaration.Origin.Module);
        return Catalogue.IsPrelude(declaration) ? name
            : companion == Companion.Async && (Builtins.IsStandard(home) || Find(home) is { LacksAsync: true }) ? null
            : OwnersIn(home).TryGetValue(name, out var owner) && owner == declaration ? name
            : null;
    }

    /// <summary>This module or one that it imports, directly or not. Each search goes on where the last one stopped.</summary>
    public CheckedModule? Find(string name)
    {
        while (!found.ContainsKey(name) && name != Builtins.PreludeName && unsearched.Count > 0)
        {
            foreach (var import in unsearched.Dequeue().Imports.Where(import => !found.ContainsKey(import.Name)))
            {
                found[import.Name] = import;
                unsearched.Enqueue(import);
            }
        }

        return found.TryGetValue(name, out var home) ? home : null;
    }

    private static string Wanted(Companion companion, Declaration declaration) => companion switch
    {
        Companion.Async => PublicNames.Member(declaration) + "Async",
        Companion.Operations => PublicNames.Pascal(declaration.Name) + "Operation",
        Companion.Start => "Start" + PublicNames.Member(declaration),
        Companion.Enumerate => "Enumerate" + PublicNames.Member(declaration),
        _ => $"Enumerate{PublicNames.Member(declaration)}Async",
    };

    private static Companion[] CompanionsOf(Declaration declaration) => declaration switch
    {
        EffectDeclaration => [Companion.Async, Companion.Operations],
        Definition => [Companion.Async, Companion.Start, Companion.Enumerate, Companion.EnumerateAsync],
        _ => [],
    };

    private static bool IsType(Declaration declaration) => declaration is DataDeclaration or EffectDeclaration;

    private Dictionary<string, Declaration> OwnersIn(string name)
    {
        if (!byModule.TryGetValue(name, out var owners))
        {
            byModule[name] = owners = (Find(name)?.Declarations ?? [])
                .Where(declaration => IsType(declaration) || declaration.Origin.Visibility == Visibility.Export)
                .OrderBy(declaration => (declaration.Origin.Visibility != Visibility.Export, !IsType(declaration)))
                .GroupBy(PublicNames.Member)
                .ToDictionary(rivals => rivals.Key, rivals => rivals.First());
            foreach (var (wanted, owner) in owners.Values.OrderBy(owner => owner.Origin.Span.Start).SelectMany(CompanionsOf, (owner, companion) => (Wanted(companion, owner), owner)).ToList())
            {
                if (!owners.ContainsKey(wanted) && wanted != PublicNames.ClassOf(name))
                {
                    owners[wanted] = owner;
                }
            }
        }

        return owners;
    }
}
