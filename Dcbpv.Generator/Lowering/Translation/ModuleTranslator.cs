using Dcbpv.Generator.Core;
using Dcbpv.Generator.Elaboration;

namespace Dcbpv.Generator.Lowering;

/// <summary>Gives each <c>def</c> and <c>val</c> that a module has or uses its procedure.</summary>
internal sealed class ModuleTranslator(CheckedModule module, Demand demand, Layouts layouts, bool readsImports, CancellationToken token)
{
    /// <summary>How many calls into other modules the optimiser may see, so that a module's cost does not grow with all that lies below it.</summary>
    private const int FurthestImport = 3;

    private readonly Dictionary<Declaration, Procedure> procedures = [];
    private readonly Queue<(Declaration Declaration, int Distance)> pending = new();
    private int distance;

    public Layouts Layouts { get; } = layouts;

    /// <summary>The procedures that are called from outside, in source order.</summary>
    public Procedure[] Translate()
    {
        Procedure[] entries = [.. demand.Declared.Where(demand.Called.Contains).Where(HasCode).Select(ProcedureOf)];
        while (pending.Count > 0)
        {
            token.ThrowIfCancellationRequested();
            (var declaration, distance) = pending.Dequeue();
            procedures[declaration].Body = new TermTranslator(this, declaration).TranslateDeclaration();
        }

        return entries;
    }

    public Procedure ProcedureOf(Declaration declaration)
    {
        if (procedures.TryGetValue(declaration, out var known))
        {
            return known;
        }

        var convention = declaration is Definition definition ? Layouts.ConventionOf(definition) : Layouts.ConventionOf((Constant)declaration);

        // The prelude has no class of its own, so each module gets a copy of what it uses.
        var isImported = !IsOwn(declaration) && declaration.Origin.Module != Builtins.PreludeName;
        var procedure = new Procedure(declaration.Name, [.. convention.Parameters.Select(place => TermTranslator.NewLocal(place.Binder, place.Representation))], convention.Result)
        {
            Declaration = isImported || demand.Called.Contains(declaration) ? declaration : null,
            IsImported = isImported,
            Bound = convention.Effects,
            Recursion = declaration is Definition { IsRecursive: true } recursive ? (recursive.MayDiverge ? Recursion.MayDiverge : Recursion.Ends) : Recursion.None,
        };
        if (!procedure.IsImported || (readsImports && distance < FurthestImport && declaration is Definition))
        {
            pending.Enqueue((declaration, procedure.IsImported ? distance + 1 : distance));
        }

        return procedures[declaration] = procedure;
    }

    public bool IsOwn(Declaration declaration) => declaration.Origin.Module == module.Name;

    private static bool HasCode(Declaration declaration) => declaration is Definition { IsErased: false } or Constant;
}
