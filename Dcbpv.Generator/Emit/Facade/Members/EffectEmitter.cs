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
    private readonly EffectClasses classes = new(outline, unit);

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
        var scope = classes.NewScope([], out var typeParameters, out _);
        var (members, taken) = (new Block(), new NameSupply());
        foreach (var method in outline.Methods)
        {
            var parameters = PublicParameter.Declare(PublicTypes.Parameters(method.Type.Parameters, [], scope, takesSequences: false));
            members.Member(Documentation.Of(method.Operation.Documentation)
                .Line($"{PublicTypes.Result(method.Type.Result.Type, scope)} {taken.Fresh(classes.NameOf(method))}({parameters});"));
        }

        return Documentation.Of(Effect.Origin.Documentation).Nest($"public interface {PublicNames.Generic(name, typeParameters)}", members)
            .Member(new PausingEffectEmitter(outline, unit).Public());
    }

    /// <exception cref="RefusalException">The effect cannot be exported.</exception>
    public Block Backing()
    {
        if (PublicNames.Clash(outline.Methods.Select(method => (method.Operation.Name, method.Operation.Span, classes.NameOf(method)))) is { } clash)
        {
            throw clash;
        }

        var handler = Handler().Member(new PausingEffectEmitter(outline, unit).Backing());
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

    private Block Handler()
    {
        var scope = classes.NewScope(["handler", "blame"], out var typeParameters, out var fields);
        var members = classes.Members("Handler", [(classes.Interface(typeParameters), "handler"), ("Blame", "blame"), .. fields], "Blame.NotNull(handler, blame);");
        members.Member(classes.Operations(scope, (method, _, inner) =>
            HostCalls.Body(method.Type, $"handler.{classes.NameOf(method)}", [], $"blame.ResultOf({CSharpText.Literal(classes.NameOf(method))})", inner)));
        return classes.Class("Handler", typeParameters, Held.Spelling.Name(Effect), members);
    }

    private Block Caller()
    {
        var scope = classes.NewScope(["call", "occurrence"], out var typeParameters, out var fields);
        var members = classes.Members("Caller", [("HostCall", "call"), ("int", "occurrence"), .. fields]);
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
            members.Member(new Block().Nest($"{PublicTypes.Result(result, inner)} {classes.Interface(typeParameters)}.{classes.NameOf(method)}({PublicParameter.Declare(parameters)})", inner.Body));
        }

        return classes.Class("Caller", typeParameters, classes.Interface(typeParameters), members);
    }
}
