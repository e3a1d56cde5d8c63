using Dcbpv.Generator.Core;
using Dcbpv.Generator.Elaboration;

namespace Dcbpv.Generator.Lowering;

/// <summary>The part of a module that code outside its internal class relies on.</summary>
/// <param name="Declared">The declarations that may be used at all, in source order.</param>
/// <param name="Called">Those whose method must have its own name and convention. The optimiser may do as it likes with the others.</param>
internal sealed record Demand(Declaration[] Declared, ISet<Declaration> Called)
{
    /// <summary>All that has not failed, since an importer that inlines a definition may call private ones too.</summary>
    public static Demand OfImporters(CheckedModule module)
    {
        Declaration[] sound = [.. module.Declarations.Where(declaration => !declaration.Failed)];
        return new Demand(sound, new HashSet<Declaration>(sound));
    }

    /// <summary>The exports and externs, and whatever their types mention, as entry checks may compute any of that.</summary>
    public static Demand OfFacade(CheckedModule module)
    {
        var exports = module.Declarations.Where(declaration => declaration is { Failed: false } and ({ Origin.Visibility: Visibility.Export } or { Extern: not null })).ToList();
        var called = Reach(module, exports.SelectMany(export => export switch
        {
            Definition definition => Subterms.Of(definition.Signature),
            Constant constant => [constant.Type],
            _ => Subterms.Of(export),
        }));
        called.UnionWith(exports);
        var used = Reach(module, exports.SelectMany(Subterms.Of));
        return new Demand([.. module.Declarations.Where(declaration => !declaration.Failed && (called.Contains(declaration) || used.Contains(declaration)))], called);
    }

    private static HashSet<Declaration> Reach(CheckedModule module, IEnumerable<Term> start)
    {
        var (reached, pending) = (new HashSet<Declaration>(), new Stack<Term>(start));
        while (pending.Count > 0)
        {
            Subterms.ForEach(pending.Pop(), term =>
            {
                foreach (var part in Subterms.Named(term).Where(named => named.Origin.Module == module.Name && reached.Add(named)).SelectMany(Subterms.Of))
                {
                    pending.Push(part);
                }
            });
        }

        return reached;
    }
}
