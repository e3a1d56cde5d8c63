using Dcbpv.Generator.Core;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>What the classes behind an effect have in common: a field for each of its arguments, and a method for each operation.</summary>
internal sealed class EffectClasses(TypeOutline outline, CodeUnit unit)
{
    private readonly string name = PublicNames.Member(outline.Declaration);

    private Declaration Effect => outline.Declaration;

    public string NameOf(Method method) => PublicNames.Member(method.Operation.Name, name);

    /// <summary>The methods that compiled code calls. The body is given the name of the machine, and a scope with the parameters bound.</summary>
    public Block Operations(Scope scope, Func<Method, string, Scope, Held> body)
    {
        var members = new Block();
        foreach (var method in outline.Methods)
        {
            var (inner, convention) = (scope.Inner(), unit.Layouts.ConventionOf(method.Operation));
            var machine = inner.Fresh("machine");
            var parameters = HostCalls.Receive(method.Type, convention, inner).Prepend($"Machine {machine}");
            var result = RefusalException.At(method.Operation.Span, () =>
            {
                PublicTypes.RequireKnown(method.Type);
                return body(method, machine, inner);
            });
            var header = $"public {Held.Spelling.Type(convention.Result)} {Spelling.Member(method.Operation)}({string.Join(", ", parameters)})";
            members.Member(new Block().Nest(header, inner.Body.Line($"return {result.As(convention.Result)};")));
        }

        return members;
    }

    /// <summary>A scope with a field for each argument of the effect, after some others.</summary>
    public Scope NewScope(string[] leading, out List<string> typeParameters, out List<(string Type, string Name)> fields)
    {
        var scope = new Scope(unit);
        var found = fields = [];
        Array.ForEach(leading, field => scope.Fresh(field));
        typeParameters = PublicTypes.BindTypeParameters(outline.Arguments, outline.Methods.Select(NameOf).Append(name), scope, (variable, type) =>
        {
            var face = scope.Fresh("face" + PublicNames.Pascal(variable.Name));
            found.Add(($"Face<{type}>", face));
            return new TypeArgument(type, face, face + ".Rule");
        });
        foreach (var (variable, _) in outline.Arguments.Where(item => item.Type is not (Crossing.Universe or Crossing.Row)))
        {
            found.Add(("Slot", scope.Fresh(variable.Name)));
            scope.Bind(variable, Held.Slot(found[^1].Name));
        }

        return scope;
    }

    public string Interface(List<string> typeParameters) => PublicNames.Generic(PublicNames.Type(Effect), typeParameters);

    public Block Members(string role, List<(string Type, string Name)> fields, params string[] checks) =>
        Block.Of(fields.Select(field => $"private readonly {field.Type} {field.Name};")).Member(new Block().Nest(
            $"internal {PublicNames.Backing(Effect, role, Effect.Origin.Module)}({string.Join(", ", fields.Select(field => $"{field.Type} {field.Name}"))})",
            Block.Of(checks.Concat(fields.Select(field => $"this.{field.Name} = {field.Name};")))));

    public Block Class(string role, List<string> typeParameters, string implemented, Block members) =>
        new Block().Nest($"internal sealed class {PublicNames.Generic(PublicNames.Backing(Effect, role, Effect.Origin.Module), typeParameters)} : {implemented}", members);
}
