using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>Writes the bodies of the thunks and handlers through which compiled code calls C#.</summary>
internal static class HostCalls
{
    /// <summary>Calls a C# delegate or method with the bound variables of a function's parameters, and checks what it returns.</summary>
    public static Held Body(Crossing.Function function, string callee, IEnumerable<string> handlers, string blame, Scope scope)
    {
        if (function.Parameters.Any(item => item.IsHidden))
        {
            // The result may be promised in terms of an implicit parameter, which the arguments may give away.
            var recovery = new Guard(scope, Reaction.Throw, Scrutiny.Trusting);
            Array.ForEach(function.Parameters, item => recovery.Inspect(item, scope.Find(item.Variable) ?? Held.StandIn));
            recovery.Close(partial: true);
        }

        var arguments = function.Parameters.Where(item => item.IsVisible).Select(item => Marshalling.Out(item.Type, scope.ValueOf(item.Variable), scope));
        var call = $"{callee}({string.Join(", ", arguments.Concat(handlers))})";
        var (result, guard) = (function.Result, new Guard(scope, Reaction.Throw));
        if (result.Type.IsVoid)
        {
            scope.Body.Line(call + ";").Append(result.Type is Crossing.Never ? Block.Of($"throw Blame.Returned({blame});") : new Block());
            guard.Inspect(result, Held.StandIn, blame);
        }
        else
        {
            var returned = scope.Local("returned", call);
            guard.Admit([result], [(returned, blame)]);
        }

        guard.Close();
        return scope.ValueOf(result.Variable);
    }
}
