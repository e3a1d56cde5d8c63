using Dcbpv.Generator.Core;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>The C# for a call of compiled code, given the expressions for the machine and for the handlers in force.</summary>
internal delegate Held Callee(string machine, string handlers);

/// <summary>Writes the bodies of the methods and delegates through which C# calls compiled code.</summary>
internal static class MachineCalls
{
    /// <summary>Declares C# parameters in a scope and checks them, after which the variables of the items are bound.</summary>
    /// <returns>The parameters under the names that they have in the scope.</returns>
    public static List<PublicParameter> Receive(Item[] items, List<PublicParameter> parameters, Guard guard, Scope scope, bool takesSequences)
    {
        var locals = parameters.ConvertAll(parameter => parameter with { Name = scope.Fresh(parameter.Name.TrimStart('@')) });
        guard.Admit(items, [.. locals.Zip(parameters, (local, parameter) => (local.Name, parameter.Blame))], takesSequences);
        guard.Close(partial: guard.Scrutiny == Scrutiny.Shallow);
        return locals;
    }

    /// <summary>Writes the whole of a call from C#: the guard, the handlers, the call itself and the conversion of its result.</summary>
    /// <returns>The parameters that the body expects.</returns>
    public static List<PublicParameter> Body(Crossing.Function function, Scope scope, Func<Scope, Callee> prepare, bool isExport, bool needsMachine = true)
    {
        var parameters = PublicTypes.Parameters(function.Parameters, function.Effects, scope, takesSequences: isExport);
        var locals = Receive(function.Parameters, parameters, new Guard(scope, Reaction.Throw), scope, takesSequences: isExport);
        var handlers = "null";
        for (var i = 1; i <= function.Effects.Length; i++)
        {
            var use = function.Effects[^i];
            var handler = EffectObject(use, "Handler", [locals[^i].Name, parameters[^i].Blame], scope);
            handlers = Held.Spelling.Install(handlers, use.Declaration, handler);
        }

        handlers = scope.Local("handlers", handlers);
        scope.Body.Append(function.MayCoerce ? Block.Of($"using var {scope.Fresh("coercions")} = {WatchCoercions(scope)};") : new Block());
        var callee = prepare(scope);
        Return(function.Result.Type, function.Defers ? Suspend(callee, scope) : needsMachine ? Run(scope, handlers, callee) : callee("null", handlers), scope);
        return locals;
    }

    /// <summary>Tells the runtime which coercions to stop. Nothing is known of the code behind a thunk in a field, so for that it is all.</summary>
    public static string WatchCoercions(Scope scope) =>
        $"Coercions.Watch({string.Join(", ", (scope.Unit.Export is { } export ? CoercionChecks.ObservedBy(export) : [CoercionChecks.AnyEffect]).Select(CSharpText.Literal))})";

    /// <summary>Enters the machine, and runs a call to its end.</summary>
    public static Held Run(Scope scope, string handlers, Callee callee)
    {
        var (entry, result) = (scope.Fresh("entry"), scope.Fresh("result"));
        var call = callee($"{entry}.Machine", handlers);
        scope.Body.Line($"using var {entry} = Machine.Enter();")
            .Line($"var {result} = {call.Code};")
            .Nest($"if ({entry}.Machine.Unwinding)", Block.Of($"{result} = {Held.Slot($"{entry}.Machine.Finish({handlers})").As(call.Representation)};"));
        return call with { Code = result };
    }

    public static void Return(Crossing type, Held result, Scope scope)
    {
        var value = scope.Local("result", result);
        if (!type.IsVoid)
        {
            var converted = Marshalling.Out(type, value, scope);
            scope.Body.Line($"return {converted};");
        }
    }

    /// <summary>The thunk of a call.</summary>
    public static Held Suspend(Callee callee, Scope scope)
    {
        var (machine, handlers, self) = (scope.Fresh("machine"), scope.Fresh("inForce"), scope.Fresh("self"));
        return new Held($"(new Thunk(({machine}, {handlers}, {self}) => {callee(machine, handlers).AsSlot}))", Representation.Thunk);
    }

    /// <summary>Forces a thunk with the values of those items that it pops.</summary>
    public static Callee Forcing(Held thunk, IEnumerable<Item> items, Scope scope) => (machine, handlers) => Held.Slot(Held.Spelling.Force(
        machine, handlers, thunk.As(Representation.Thunk), [.. items.Where(IsPushed).Select(item => scope.ValueOf(item.Variable).AsSlot)]));

    public static bool IsPushed(Item item) => item.Variable.Plicity == Plicity.Explicit;

    /// <summary>Makes the handler or the caller of an effect, with the faces and values of its arguments.</summary>
    public static string EffectObject(EffectAt use, string role, IEnumerable<string> leading, Scope scope, params string[] furtherTypes)
    {
        var (types, values) = use.Arguments;
        var arguments = leading.Concat(types.Select(type => Marshalling.RefinedFace(type, scope))).Concat(values.OfType<Index>()
            .Select(index => index.Type.HoldsNothing || index.Type is Crossing.Unknown ? Held.StandIn : scope.Unit.Computations.Compute(index.Value, scope)).Select(value => value.AsSlot));
        var name = PublicNames.Generic(PublicNames.Backing(use.Declaration, role, scope.Unit.Module), types.Select(type => PublicTypes.Of(type, scope)).Concat(furtherTypes));
        return $"new {name}({string.Join(", ", arguments)})";
    }
}
