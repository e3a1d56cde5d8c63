using System.Runtime.CompilerServices;
using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>The C# for some declarations of one module: members of its public class, and the code behind them.</summary>
internal sealed record FacadePart(Block Public, Block Backing, CodeUnit? Unit);

/// <summary>Writes the data types and effects that exports mention. The code for each is the same whichever module asks.</summary>
internal sealed class ExportedTypes(string home, Catalogue catalogue, NameOwners owners)
{
    private static readonly ReachSummary<bool> Working = new((a, b) => a && b);
    private static readonly ConditionalWeakTable<Declaration, StrongBox<RefusalException?>> Refusals = new();

    private readonly Dictionary<Declaration, (Block Backing, CodeUnit Unit, RefusalException? Refusal)> attempts = [];
    private ExportedTypes? survey;

    public CodeUnit NewUnit(string module, string name) =>
        new(module, catalogue, new Computations(catalogue, $"{module}.{name}#", $"{CSharpText.Stem(name)}_Computations"), owners);

    /// <summary>Why the declaration itself cannot be exported, whatever it mentions.</summary>
    public RefusalException? OwnRefusal(Declaration declaration)
    {
        if (Catalogue.IsPrelude(declaration))
        {
            return null;
        }

        survey ??= new ExportedTypes(home, catalogue.Survey, owners);
        var writer = declaration.Origin.Module == home ? this : survey;
        return Refusals.GetValue(declaration, _ => new(writer.Attempt(declaration).Refusal)).Value;
    }

    /// <summary>Whether neither it nor anything that it mentions is refused.</summary>
    public bool Works(Declaration declaration) => Working.Of(declaration, catalogue.Survey, reached => OwnRefusal(reached) is null);

    /// <summary>Those that are refused among some declarations and all that they mention, nearest first.</summary>
    public List<Declaration> Refused(IEnumerable<Declaration> start) =>
        catalogue.Survey.Reach(start, reached => !Works(reached)).FindAll(reached => OwnRefusal(reached) is not null);

    public RefusalException? NameRefusal(Declaration declaration) => owners.Rival(declaration) is { } rival
        ? new RefusalException(rival.Name == declaration.Name ? null : BoundaryErrors.SameName(declaration.Name, rival.Name, PublicNames.Member(declaration)))
        : null;

    /// <summary>Null if it has no C# name. If it or something that it mentions is refused, its members throw.</summary>
    public FacadePart? Emit(Declaration declaration)
    {
        var (backing, unit, _) = Attempt(declaration);
        if (NameRefusal(declaration) is not null)
        {
            return null;
        }

        var outline = catalogue.Outline(declaration);
        var works = Works(declaration);
        var members = declaration is DataDeclaration ? new DataEmitter(outline, unit, works).Emit() : new EffectEmitter(outline, unit).Public();
        return works ? new FacadePart(members, backing, unit) : new FacadePart(members, new Block(), null);
    }

    private (Block Backing, CodeUnit Unit, RefusalException? Refusal) Attempt(Declaration declaration)
    {
        if (attempts.TryGetValue(declaration, out var known))
        {
            return known;
        }

        var unit = NewUnit(declaration.Origin.Module, declaration.Name);
        var refusal = declaration.Failed ? new RefusalException(null) : NameRefusal(declaration);
        try
        {
            var outline = catalogue.Outline(declaration);
            var backing = refusal is not null ? new Block() : declaration is DataDeclaration ? new DataFaceEmitter(outline, unit).Emit() : new EffectEmitter(outline, unit).Backing();
            return attempts[declaration] = (backing, unit, refusal);
        }
        catch (RefusalException own)
        {
            return attempts[declaration] = (new Block(), unit, own);
        }
    }
}
