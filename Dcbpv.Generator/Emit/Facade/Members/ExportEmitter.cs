using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>Writes the method of an exported <c>def</c> or the property of an exported <c>val</c>.</summary>
internal sealed class ExportEmitter(Declaration declaration, CodeUnit unit)
{
    public const string BackingClass = "Exports";

    private readonly string name = PublicNames.Member(declaration);

    public Crossing.Function Type { get; } = unit.Catalogue.NewReader().Signature(
        declaration is Constant constant ? new Signature([], new Term.F(constant.Type), Builtins.Pure, null) : ((Definition)declaration).Signature);

    public Declaration Declaration => declaration;

    public string BackingMethod => Spelling.Member(declaration);

    public Forwarding Forwarding(bool works) => new(works ? $"global::{PublicNames.BackingNamespace(unit.Module)}.{BackingClass}" : null);

    public Block Public(bool works)
    {
        var scope = NewScope(out var typeParameters);
        var body = Forwarding(works);
        var parameters = PublicTypes.Parameters(Type.Parameters, Type.Effects, scope, takesSequences: true);
        var call = body.Call(PublicNames.Generic(BackingMethod, typeParameters), PublicParameter.Pass(parameters));
        if (Type.UnknownEffects is not null)
        {
            var rest = NameSupply.Avoiding(parameters.Select(parameter => parameter.Name)).Fresh("handlers");
            parameters.Add(new PublicParameter(rest, $"params {PublicTypes.Anything}[]"));
        }

        var signature = declaration is Constant ? name : $"{PublicNames.Generic(name, typeParameters)}({PublicParameter.Declare(parameters)})";
        return Documentation.Of(declaration.Origin.Documentation).Line($"public static {ResultType(scope)} {signature} =>").Line($"    {call};");
    }

    /// <exception cref="RefusalException">It cannot be exported.</exception>
    public Block Backing(InternalCode code)
    {
        PublicTypes.RequireKnown(Type);
        if (declaration is Definition { IsErased: true } || (declaration is Constant && Type.Result.Type.HoldsNothing))
        {
            throw new RefusalException(BoundaryErrors.OnlyProof());
        }

        var scope = NewScope(out var typeParameters);
        var needsMachine = code.NeedsMachine(declaration) || (declaration is Definition definition && Type.Parameters.Length > definition.Signature.Parameters.Length);
        var parameters = MachineCalls.Body(Type, scope, Callee, isExport: true, needsMachine);
        if (declaration is Constant && Type.Result.Type.IsVoid)
        {
            scope.Body.Line("return default;");
        }

        return new Block().Nest($"internal static {ResultType(scope)} {PublicNames.Generic(BackingMethod, typeParameters)}({PublicParameter.Declare(parameters)})", scope.Body);
    }

    private string ResultType(Scope scope) => declaration is Constant ? PublicTypes.Of(Type.Result.Type, scope) : PublicTypes.Result(Type.Result.Type, scope);

    public Scope NewScope(out List<string> typeParameters)
    {
        var scope = new Scope(unit with { Export = declaration });
        typeParameters = PublicTypes.BindTypeParameters(Type.Parameters, [name, BackingMethod], scope, (variable, type) =>
            new TypeArgument(type, scope.Local("face" + PublicNames.Pascal(variable.Name), $"Face<{type}>.Default"), null));
        return scope;
    }

    /// <summary>The direct call, and then any arguments that its result pops.</summary>
    public Callee Callee(Scope scope)
    {
        var definition = declaration as Definition;
        var convention = definition is null ? unit.Layouts.ConventionOf((Constant)declaration) : unit.Layouts.ConventionOf(definition);
        var arguments = Array.ConvertAll(convention.Parameters, place => (scope.Find(Type.Parameters[place.Index].Variable) ?? Held.StandIn).As(place.Representation));
        Callee direct = (machine, handlers) => new Held(Held.Spelling.Call(declaration, convention, machine, handlers, arguments), convention.Result);
        var further = Type.Parameters.Skip(definition?.Signature.Parameters.Length ?? 0).Where(MachineCalls.IsPushed).ToList();
        return further.Count == 0 ? direct : MachineCalls.Forcing(MachineCalls.Suspend(direct, scope), further, scope);
    }
}
