using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>The C# for some declarations of one module: members of its public class, and the code behind them.</summary>
internal sealed record FacadePart(Block Public, Block Backing, CodeUnit? Unit);

/// <summary>Writes the data types and effects that exports mention. The code for each is the same whichever module asks.</summary>
internal sealed class ExportedTypes(Catalogue catalogue, NameOwners owners)
{
    private readonly Dictionary<Declaration, (Block Backing, CodeUnit Unit, RefusalException? Refusal)> attempts = [];

    public CodeUnit NewUnit(string module, string name) =>
        new(module, catalogue, new Computations(catalogue, $"{module}.{name}#", $"{CSharpText.Stem(name)}_Computations"), owners);

    /// <summary>Why the declaration itself cannot be exported, whatever it mentions.</summary>
    public RefusalException? OwnRefusal(Declaration declaration) => Catalogue.IsPrelude(declaration) ? null : Attempt(declaration).Refusal;

    public RefusalException? NameRefusal(Declaration declaration) => owners.Rival(declaration) is { } rival
        ? new RefusalException(rival.Name == declaration.Name ? null : BoundaryErrors.SameName(declaration.Name, rival.Name, PublicNames.Member(declaration)))
        : null;

    /// <summary>Null if it has no C# name. If it or something that it mentions is refused, its members throw.</summary>
    public FacadePart? Emit(Declaration declaration)
    {
        if (NameRefusal(declaration) is not null)
        {
            return null;
        }

        var (backing, unit, _) = Attempt(declaration);
        var outline = catalogue.Outline(declaration);
        var works = catalogue.Reach(declaration).TrueForAll(reached => OwnRefusal(reached) is null);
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
