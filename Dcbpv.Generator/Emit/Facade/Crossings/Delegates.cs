using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>Writes the local functions that turn a thunk into a delegate and back.</summary>
internal static class Delegates
{
    /// <summary>The most arguments that the code of a thunk pops at once.</summary>
    private const int WidestThunk = 4;

    /// <summary>Writes <c>Delegate name(Slot thunk)</c>, and gives its name.</summary>
    public static string FromThunk(Crossing.Function function, Scope scope)
    {
        var (name, outer) = (scope.FreshFunction("ToDelegate"), Later(scope));
        var thunk = outer.Fresh("thunk");
        var call = outer.Inner();
        var parameters = MachineCalls.Body(function, call, at => MachineCalls.Forcing(Held.Slot(thunk), function.Parameters, at), isExport: false);
        scope.Body.Nest($"{PublicTypes.Of(function, scope)} {name}(Slot {thunk})", new Block().Nest($"return ({PublicParameter.Pass(parameters)}) =>", call.Body, "};"));
        return name;
    }

    /// <summary>Writes <c>Slot name(Delegate callback, Blame blame)</c>, and gives its name.</summary>
    public static string ToThunk(Crossing.Function function, Scope scope)
    {
        if (function.IsStack)
        {
            throw new RefusalException(BoundaryErrors.UncheckableStack());
        }

        var (name, outer) = (scope.FreshFunction("ToThunk"), Later(scope));
        var (callback, blame) = (outer.Fresh("callback"), outer.Fresh("blame"));
        var resultBlame = outer.Local("resultBlame", $"{blame}.ResultOf(\"the delegate\")");
        var target = $"new Callback(Blame.NotNull({callback}, {blame}))";

        var call = outer.Inner();
        var (machine, handlers) = (call.Fresh("machine"), call.Fresh("handlers"));
        var popped = function.Parameters.Where(MachineCalls.IsPushed).ToList();
        var gathered = popped.Count > WidestThunk ? call.Fresh("arguments") : null;
        List<string> slots = [.. popped.Select((item, i) => gathered is null ? call.Fresh(item.Variable.Name) : $"{gathered}[{CSharpText.Digits(i)}]")];
        for (var i = 0; i < slots.Count; i++)
        {
            call.Bind(popped[i].Variable, Held.Slot(slots[i]));
        }

        var header = gathered is null
            ? $"return Slot.Of(new Thunk<Callback>({target}, ({string.Join(", ", [machine, handlers, call.Fresh("self"), .. slots])}) =>"
            : $"return Slot.Of(Callback.Gathering({target}, {CSharpText.Digits(slots.Count)}, ({machine}, {handlers}, {gathered}) =>";
        Invoke(function, callback, resultBlame, (machine, handlers), call);
        scope.Body.Nest($"Slot {name}({PublicTypes.Of(function, scope)} {callback}, Blame {blame})", outer.Body.Nest(header, call.Body, "}));"));
        return name;
    }

    /// <summary>A scope for code that runs only after the checks around it have passed.</summary>
    private static Scope Later(Scope scope)
    {
        var later = scope.Inner();
        later.IsEarly = false;
        return later;
    }

    private static void Invoke(Crossing.Function function, string callback, string blame, (string Machine, string Handlers) context, Scope scope)
    {
        if (function.Effects.Length == 0)
        {
            var result = HostCalls.Body(function, callback, [], blame, scope);
            scope.Body.Line($"return {(function.Defers ? Held.Spelling.Force(context.Machine, context.Handlers, result.As(Representation.Thunk), []) : result.AsSlot)};");
            return;
        }

        var inner = scope.Inner();
        var host = inner.Fresh("host");
        var callers = function.Effects.Select((use, i) =>
        {
            EffectEmitter.RequireCaller(use.Declaration, scope.Unit);
            var occurrence = function.Effects.Take(i).Count(earlier => earlier.Declaration == use.Declaration);
            return MachineCalls.EffectObject(use, "Caller", [host, CSharpText.Digits(occurrence)], inner);
        });
        var returned = HostCalls.Body(function, callback, callers, blame, inner);
        scope.Body.Nest($"return HostCall.Run({context.Machine}, {context.Handlers}, {host} =>", inner.Body.Line($"return {returned.AsSlot};"), "});");
    }
}
