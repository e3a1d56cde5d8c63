using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>Writes the bodies of the thunks, handlers and externs through which compiled code calls C#.</summary>
internal static class HostCalls
{
    /// <summary>Declares the parameters of a method that compiled code calls, and binds the variables of the function's parameters to them.</summary>
    public static List<string> Receive(Crossing.Function function, Convention convention, Scope scope)
    {
        function.Parameters.Where(item => item.IsVisible).ToList().ForEach(item => scope.Bind(item.Variable, Held.StandIn));
        return [.. convention.Parameters.Select(place =>
        {
            var parameter = new Held(scope.Fresh(place.Binder.Name), place.Representation);
            scope.Bind(function.Parameters[place.Index].Variable, parameter);
            return $"{Held.Spelling.Type(place.Representation)} {parameter.Code}";
        })];
    }

    /// <summary>Calls a C# delegate or method with the bound variables of a function's parameters, and checks what it returns.</summary>
    public static Held Body(Crossing.Function function, string callee, IEnumerable<string> handlers, string blame, Scope scope, Item? ensures = null)
    {
        var call = $"{callee}({string.Join(", ", Arguments(function, scope).Concat(handlers))})";
        if (function.Result.Type.IsVoid)
        {
            scope.Body.Line(call + ";");
        }

        return Admit(function.Result, function.Result.Type.IsVoid ? "" : scope.Local("returned", call), blame, scope, ensures);
    }

    /// <summary>The C# arguments for the bound variables of a function's parameters.</summary>
    public static List<string> Arguments(Crossing.Function function, Scope scope)
    {
        if (function.Parameters.Any(item => item.IsHidden))
        {
            // The result may be promised in terms of an implicit parameter, which the arguments may give away.
            var recovery = new Guard(scope, Reaction.Throw, Scrutiny.Trusting);
            Array.ForEach(function.Parameters, item => recovery.Inspect(item, scope.Find(item.Variable) ?? Held.StandIn));
            recovery.Close(partial: true);
        }

        return [.. function.Parameters.Where(item => item.IsVisible).Select(item => Marshalling.Out(item.Type, scope.ValueOf(item.Variable), scope))];
    }

    /// <summary>Checks what C# has returned, which is in a variable unless it is void.</summary>
    public static Held Admit(Item result, string returned, string blame, Scope scope, Item? ensures = null)
    {
        var guard = new Guard(scope, Reaction.Throw);
        if (result.Type.IsVoid)
        {
            scope.Body.Append(result.Type is Crossing.Never ? Block.Of($"throw Blame.Returned({blame});") : new Block());
            guard.Inspect(result, Held.StandIn, blame);
        }
        else
        {
            guard.Admit([result], [(returned, blame)]);
        }

        if (ensures is not null)
        {
            guard.Inspect(ensures, Held.StandIn, blame);
        }

        guard.Close();
        return scope.ValueOf(result.Variable);
    }
}
