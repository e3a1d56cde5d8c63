using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Finds in a type the thunks that C# gives. They are checked only when they run, and in a proof they never do.</summary>
internal sealed class HostThunks(Evaluator evaluator, Inhabitants inhabitants)
{
    /// <summary>Bounds the search in a family whose arguments grow as it recurses.</summary>
    private const int MostNestings = 4;

    private readonly Stack<Declaration> open = new();
    private readonly List<(Declaration Family, Value[] Parameters, bool IsFromHost)> seen = [];

    /// <summary>The type of a thunk that C# may give, though there may be no such thunk.</summary>
    public Value? FindEmpty(Value type, bool isFromHost)
    {
        evaluator.Budget.Step();
        return evaluator.Force(type) switch
        {
            Value.U when isFromHost && inhabitants.Some(type).Count == 0 => type,
            Value.U thunk => FindEmpty(thunk.Body, isFromHost),
            Value.F returner => FindEmpty(returner.Result, isFromHost),
            Value.Uses uses => FindEmpty(uses.Body, isFromHost)
                ?? First(FlatRow.Of(evaluator, uses.Performs).Entries.Select(entry => InEffect(entry, isFromHost))),
            Value.Pi pi => Under([pi.Parameter], pi.Env, !isFromHost, env => FindEmpty(evaluator.Eval(pi.Body, env), isFromHost)),
            Value.Product product => First(new Products(evaluator).FieldTypes(product).Select(field => FindEmpty(field, isFromHost))),
            Value.Sigma sigma => Under(sigma.Items, sigma.Env, isFromHost, _ => null),
            Value.Data { Declaration: var family } data => Within(family, family.ParametersAmong(data.Arguments), isFromHost,
                family.Constructors.Select(each => Under(each.Fields, Inhabitants.ParametersOf(data), isFromHost, _ => null))),
            _ => null,
        };
    }

    private static Value? First(IEnumerable<Value?> found) => found.FirstOrDefault(empty => empty is not null);

    private Value? InEffect(EffectValue use, bool isFromHost)
    {
        var outer = Env.Empty.With(use.Effect.Parameters, use.Arguments);
        return Within(use.Effect, use.Arguments, isFromHost, use.Effect.Operations.Select(operation =>
            Under(operation.Parameters, outer, isFromHost, env => FindEmpty(evaluator.Eval(operation.Result, env), !isFromHost))));
    }

    /// <summary>Searches the types of some binders, and then the rest, with a value of each at hand.</summary>
    private Value? Under(IEnumerable<Binder> binders, Env env, bool isFromHost, Func<Env, Value?> rest)
    {
        if (binders.FirstOrDefault() is not { } binder)
        {
            return rest(env);
        }

        var type = evaluator.Eval(binder.Type, env);
        return FindEmpty(type, isFromHost) ?? (inhabitants.Any(type) is { } value
            ? inhabitants.Given(value, type, () => Under(binders.Skip(1), env.With(binder, value), isFromHost, rest))
            : null);
    }

    /// <summary>Searches the members of a data type or an effect, once for each instance. Past the bound, its arguments.</summary>
    private Value? Within(Declaration family, Value[] parameters, bool isFromHost, IEnumerable<Value?> members)
    {
        if (!inhabitants.IsKnown(family) || seen.Exists(other =>
            other.Family == family && other.IsFromHost == isFromHost && evaluator.Conversion.Equal(other.Parameters, parameters)))
        {
            return null;
        }

        if (open.Count(outer => outer == family) >= MostNestings)
        {
            return First(parameters.Select(argument => FindEmpty(argument, isFromHost: true)));
        }

        seen.Add((family, parameters, isFromHost));
        open.Push(family);
        var empty = First(members);
        open.Pop();
        return empty;
    }
}
