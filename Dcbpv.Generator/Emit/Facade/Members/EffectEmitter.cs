using Dcbpv.Generator.Core;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>
/// Writes the public interface of an effect, and two classes behind it: the handler, which sends the operations of compiled code to a
/// C# object, and the caller, which sends those of a C# delegate to the handlers in force.
/// </summary>
internal sealed class EffectEmitter(TypeOutline outline, CodeUnit unit)
{
    private readonly string name = PublicNames.Member(outline.Declaration);

    private EffectDeclaration Effect => (EffectDeclaration)outline.Declaration;

    /// <summary>Throws unless the effect has a caller, which takes checking the arguments of its operations.</summary>
    public static void RequireCaller(EffectDeclaration effect, CodeUnit unit)
    {
        if (!unit.CallersUnderWay.Contains(effect))
        {
            try
            {
                var scratch = unit with { Computations = new Computations(unit.Catalogue, "", ""), CallersUnderWay = [.. unit.CallersUnderWay, effect] };
                new EffectEmitter(unit.Catalogue.Outline(effect), scratch).Caller();
            }
            catch (RefusalException refusal)
            {
                // Its place may be in another file.
                throw new RefusalException(refusal.Obstacle);
            }
        }
    }

    public Block Public()
    {
        var scope = NewScope([], out var typeParameters, out _);
        var (members, taken) = (new Block(), new NameSupply());
        foreach (var method in outline.Methods)
        {
            var parameters = PublicParameter.Declare(PublicTypes.Parameters(method.Type.Parameters, [], scope, takesSequences: false));
            members.Member(Documentation.Of(method.Operation.Documentation)
                .Line($"{PublicTypes.Result(method.Type.Result.Type, scope)} {taken.Fresh(NameOf(method))}({parameters});"));
        }

        return Documentation.Of(Effect.Origin.Documentation).Nest($"public interface {PublicNames.Generic(name, typeParameters)}", members);
    }

    /// <exception cref="RefusalException">The effect cannot be exported.</exception>
    public Block Backing()
    {
        if (PublicNames.Clash(outline.Methods.Select(method => (method.Operation.Name, method.Operation.Span, NameOf(method)))) is { } clash)
        {
            throw clash;
        }

        var handler = Handler();
        try
        {
            return handler.Member(Caller());
        }
        catch (RefusalException)
        {
            // Only an export that takes a delegate with this effect needs the caller, and that one is refused.
            return handler;
        }
    }

    private string NameOf(Method method) => PublicNames.Member(method.Operation.Name, name);

    private Block Handler()
    {
        var scope = NewScope(["handler", "blame"], out var typeParameters, out var fields);
        var members = Members("Handler", [(Interface(typeParameters), "handler"), ("Blame", "blame"), .. fields], "Blame.NotNull(handler, blame);");
        foreach (var method in outline.Methods)
        {
            var inner = scope.Inner();
            var convention = unit.Layouts.ConventionOf(method.Operation);
            List<string> parameters = [$"Machine {inner.Fresh("machine")}", .. HostCalls.Receive(method.Type, convention, inner)];
            var result = RefusalException.At(method.Operation.Span, () =>
            {
                PublicTypes.RequireKnown(method.Type);
                return HostCalls.Body(method.Type, $"handler.{NameOf(method)}", [], $"blame.ResultOf({CSharpText.Literal(NameOf(method))})", inner);
            });
            var header = $"public {Held.Spelling.Type(convention.Result)} {Spelling.Member(method.Operation)}({string.Join(", ", parameters)})";
            members.Member(new Block().Nest(header, inner.Body.Line($"return {result.As(convention.Result)};")));
        }

        return Class("Handler", typeParameters, Held.Spelling.Name(Effect), members);
    }

    private Block Caller()
    {
        var scope = NewScope(["call", "occurrence"], out var typeParameters, out var fields);
        var members = Members("Caller", [("HostCall", "call"), ("int", "occurrence"), .. fields]);
        foreach (var method in outline.Methods)
        {
            PublicTypes.RequireKnown(method.Type);
            var inner = scope.Inner();
            var (items, result) = (method.Type.Parameters, method.Type.Result.Type);
            var parameters = MachineCalls.Receive(items, PublicTypes.Parameters(items, [], inner, takesSequences: false), new Guard(inner, Reaction.Throw), inner, takesSequences: false);
            var convention = unit.Layouts.ConventionOf(method.Operation);
            var (machine, handler) = (inner.Fresh("machine"), inner.Fresh("handler"));
            var arguments = convention.Parameters.Select(place => inner.ValueOf(items[place.Index].Variable).As(place.Representation)).Prepend(machine);
            var performed = new Held($"{handler}.{Spelling.Member(method.Operation)}({string.Join(", ", arguments)})", convention.Result);
            MachineCalls.Return(result, Held.Slot($"call.Perform<{Held.Spelling.Name(Effect)}>(occurrence, ({machine}, {handler}) => {performed.AsSlot})"), inner);
            members.Member(new Block().Nest($"{PublicTypes.Result(result, inner)} {Interface(typeParameters)}.{NameOf(method)}({PublicParameter.Declare(parameters)})", inner.Body));
        }

        return Class("Caller", typeParameters, Interface(typeParameters), members);
    }

    /// <summary>A scope with a field for each argument of the effect, after some others.</summary>
    private Scope NewScope(string[] leading, out List<string> typeParameters, out List<(string Type, string Name)> fields)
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

    private string Interface(List<string> typeParameters) => PublicNames.Generic(PublicNames.Type(Effect), typeParameters);

    private Block Members(string role, List<(string Type, string Name)> fields, params string[] checks) =>
        Block.Of(fields.Select(field => $"private readonly {field.Type} {field.Name};")).Member(new Block().Nest(
            $"internal {PublicNames.Backing(Effect, role, Effect.Origin.Module)}({string.Join(", ", fields.Select(field => $"{field.Type} {field.Name}"))})",
            Block.Of(checks.Concat(fields.Select(field => $"this.{field.Name} = {field.Name};")))));

    private Block Class(string role, List<string> typeParameters, string implemented, Block members) =>
        new Block().Nest($"internal sealed class {PublicNames.Generic(PublicNames.Backing(Effect, role, Effect.Origin.Module), typeParameters)} : {implemented}", members);
}
