using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Elaboration;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>Writes what C# sees of a module: its exports, and the data types and effects that they mention.</summary>
internal sealed class FacadeEmitter
{
    private readonly CheckedModule module;
    private readonly InternalCode code;
    private readonly Catalogue catalogue;
    private readonly ExportedTypes types;
    private readonly CodeUnit unit;
    private readonly Block members = new();
    private readonly Block backing = new();
    private readonly List<(Declaration Type, Span By)> mentioned = [];
    private readonly HashSet<Declaration> seen = [];
    private readonly List<Problem> problems = [];

    private FacadeEmitter(CheckedModule module, InternalCode code, CancellationToken token)
    {
        (this.module, this.code, catalogue) = (module, code, new Catalogue(code.Layouts, token));
        types = new ExportedTypes(module.Name, catalogue, new NameOwners(module));
        unit = types.NewUnit(module.Name, "");
    }

    public static (ModuleFacade? Facade, IReadOnlyList<Problem> Problems, string Heading) Emit(CheckedModule module, InternalCode code, EmitOptions options, CodeWriter writer, CancellationToken token)
    {
        var externTypes = module.Declarations.OfType<Constant>().Where(constant => constant.Extern is not null).ToList();
        var crossing = HomeTypes.Crossing(module);
        if (crossing.Count == 0)
        {
            return (null, [], FacadeFile.Heading(externTypes));
        }

        var emitter = new FacadeEmitter(module, code, token);
        foreach (var declaration in crossing)
        {
            token.ThrowIfCancellationRequested();
            var isCallable = declaration is not Definition { Extern: { } text, Failed: false } external || emitter.Extern(external, text);
            if (declaration.Origin.Visibility == Visibility.Export)
            {
                emitter.Export(declaration, isCallable);
            }
        }

        var facade = emitter.Finish(new FacadeFile(options, code.Layouts, token), writer, crossing[0].Origin.Span);
        return (facade, emitter.problems, FacadeFile.Heading(externTypes.Concat(emitter.catalogue.ExternTypes)));
    }

    /// <summary>Writes the call of an extern's C#, or reports why there can be none and gives false.</summary>
    private bool Extern(Definition definition, ExternCode text)
    {
        var external = new ExternEmitter(definition, unit);
        var named = catalogue.Mentions([external.Type]).ToList();
        Note(named, definition);
        try
        {
            if (types.Refused(named) is [var refused, ..])
            {
                throw new RefusalException(refused.Origin.Visibility == Visibility.Export ? null : types.OwnRefusal(refused)?.Obstacle);
            }

            backing.Member(external.Backing());
            members.Member(external.Expression(text));
            return true;
        }
        catch (RefusalException refusal)
        {
            problems.AddRange(refusal.Obstacle is { } obstacle ? [BoundaryErrors.ExternRefused(refusal.Span == default ? definition.Origin.Span : refusal.Span, definition.Name, obstacle)] : []);
            backing.Member(external.Refused());
            return false;
        }
    }

    private void Export(Declaration declaration, bool isCallable)
    {
        if (declaration is DataDeclaration or EffectDeclaration)
        {
            Admit(declaration, types.OwnRefusal(declaration), [declaration]);
            return;
        }

        var export = new ExportEmitter(declaration, unit);
        var named = catalogue.Mentions([export.Type]).ToList();
        var refusal = declaration.Failed || !isCallable ? new RefusalException(null) : types.NameRefusal(declaration);
        var body = new Block();
        try
        {
            body = refusal is null && named.TrueForAll(types.Works) ? export.Backing(code) : body;
        }
        catch (RefusalException own)
        {
            refusal = own;
        }

        Admit(declaration, refusal, named);
        if (types.NameRefusal(declaration) is null)
        {
            members.Member(export.Public(works: !body.IsEmpty));
            backing.Member(body);
            foreach (var twin in TwinEmitter.Of(export, unit))
            {
                members.Member(twin.Public(works: !body.IsEmpty));
                backing.Member(body.IsEmpty ? body : twin.Backing());
            }
        }
    }

    /// <summary>Notes what an export mentions, and reports why it is refused unless that has an error of its own.</summary>
    private void Admit(Declaration declaration, RefusalException? refusal, List<Declaration> named)
    {
        Note(named, declaration);
        var refused = types.Refused(named).FindAll(type => type != declaration);
        if (refusal is { Obstacle: { } own })
        {
            problems.Add(BoundaryErrors.Refused(refusal.Span == default ? declaration.Origin.Span : refusal.Span, declaration.Name, own));
        }
        else if (refusal is null && refused.Count > 0 && !refused.Exists(type => type.Origin.Visibility == Visibility.Export) && types.OwnRefusal(refused[0])?.Obstacle is { } obstacle)
        {
            problems.Add(BoundaryErrors.RefusedThrough(declaration.Origin.Span, declaration.Name, refused[0].Name, obstacle));
        }
    }

    /// <summary>Notes the types that this module has to write for a declaration and has not met before.</summary>
    private void Note(List<Declaration> named, Declaration by)
    {
        bool IsDue(Declaration type) => seen.Add(type) && (type.Origin.Module == module.Name || !HomeTypes.Contains(type, unit));
        mentioned.AddRange(catalogue.Reach(named, IsDue).Select(type => (type, by.Origin.Span)));
    }

    private ModuleFacade Finish(FacadeFile file, CodeWriter writer, Span firstExport)
    {
        var exportsClass = backing.IsEmpty ? backing : new Block().Nest($"internal static class {ExportEmitter.BackingClass}", backing);
        var parts = new List<FacadePart>();
        var exported = new List<ExportedType>();
        foreach (var (type, by) in mentioned.Where(use => !Catalogue.IsPrelude(use.Type)).OrderBy(use => use.Type.Origin.Span.Start))
        {
            if (types.Emit(type) is { } part)
            {
                var isOwn = type.Origin.Module == module.Name;
                if (isOwn)
                {
                    parts.Add(part);
                }

                exported.Add(new ExportedType(type.Origin.Module, type.Name, isOwn ? null : file.Write(type.Origin.Module, part, catalogue.ExternTypesOf(type)), by));
            }
        }

        file.Write(module.Name, module.Documentation, [.. parts, new(members, exportsClass, backing.IsEmpty ? null : unit)], writer);
        return new ModuleFacade(module.Name, firstExport, exported);
    }
}
