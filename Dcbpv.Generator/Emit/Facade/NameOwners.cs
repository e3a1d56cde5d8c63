using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>
/// Settles which declaration gets a C# name that several in one module would have. It looks at that module alone, so its importers
/// agree: exported types come first, then other exports, then the types that are exported only if something mentions them.
/// </summary>
internal sealed class NameOwners(CheckedModule module)
{
    private readonly Dictionary<string, Dictionary<string, Declaration>> byModule = [];

    /// <summary>The declaration that has taken this one's name, if any.</summary>
    public Declaration? Rival(Declaration declaration) =>
        OwnersIn(declaration.Origin.Module).TryGetValue(PublicNames.Member(declaration), out var owner) && owner != declaration ? owner : null;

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
        }

        return owners;
    }

    private CheckedModule? Find(string name)
    {
        var (seen, pending) = (new HashSet<CheckedModule>(), new Queue<CheckedModule>([module]));
        while (pending.Count > 0 && pending.Peek().Name != name)
        {
            foreach (var import in pending.Dequeue().Imports.Where(seen.Add))
            {
                pending.Enqueue(import);
            }
        }

        return pending.FirstOrDefault();
    }
}
