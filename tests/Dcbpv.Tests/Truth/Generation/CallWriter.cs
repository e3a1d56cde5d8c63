namespace Dcbpv.Tests.Truth.Generation;

/// <summary>Writes calls, with what they require and the descent of a recursive one as needs.</summary>
internal sealed class CallWriter(Writers w)
{
    public string? Giving(Sort sort, Scope scope) =>
        Choose(scope, callee => UseWriter.Leads(callee.Result, sort)) is { } call && UseWriter.Leads(call.Sort, sort)
            ? w.Uses.Convert(call, sort, scope)
            : null;

    public Source? AnyResult(Scope scope) => Choose(scope, _ => true);

    public Source Call(Callee callee, Scope scope)
    {
        var renaming = new Renaming();
        if (scope.Group.Contains(callee) && scope.Owner is { } caller && w.Dice.Below(8) < (w.Mix.IsWild ? 2 : 7))
        {
            return Descending(caller, callee, renaming, scope);
        }

        return Apply(callee, renaming, scope);
    }

    /// <summary>Writes an argument for each parameter that the renaming has none for yet, and adds it there.</summary>
    public string Arguments(Source[] parameters, string? requires, Renaming renaming, Scope scope)
    {
        foreach (var parameter in parameters.Where(parameter => !renaming.ContainsKey(parameter.Text)))
        {
            var argument = Argument(parameter, parameters, renaming, scope);
            renaming[parameter.Text] = Movable(argument, parameter.Sort.With(renaming));
        }

        if (requires is not null)
        {
            scope.Need(renaming.Apply(requires));
        }

        return string.Join(", ", parameters.Select(parameter => renaming[parameter.Text]));
    }

    /// <summary>An argument is copied into the call's conditions, where no type is expected, so it may have to state its own.</summary>
    public string Movable(string argument, Sort sort)
    {
        var isPlain = sort is Sort.Number || sort == Sort.Bool
            ? !argument.Contains('{', StringComparison.Ordinal)
            : argument.StartsWith('x') || sort is Sort.Proof or Sort.Equation;
        return isPlain || !w.Takes("annotated argument", 9) ? argument : w.Terms.Annotated(argument, sort);
    }

    private string Argument(Source parameter, Source[] parameters, Renaming renaming, Scope scope)
    {
        var sort = parameter.Sort.With(renaming);
        var isIndex = sort == Sort.Nat
            && Array.Exists(parameters, other => $"{other.Sort}".Contains($"({parameter.Text})", StringComparison.Ordinal));
        if (isIndex)
        {
            return w.Sorts.Index(scope);
        }

        return w.Dice.Weighted(
            (2, () => scope.Variables(sort) is [_, ..] variables ? w.Dice.Pick(variables) : null),
            (1, () => w.Values.Safe(sort, scope)),
            (2, () => null)) ?? w.Terms.Operand(sort, scope, w.Dice.Pick(1, 2));
    }

    private Source? Choose(Scope scope, Func<Callee, bool> fits)
    {
        List<Callee> callees = [.. scope.Group.Concat(scope.Callees).Where(callee => callee.Effect is null && fits(callee))];
        return callees.Count == 0 ? null : Call(scope.Group.IsEmpty ? w.PickEarly(callees) : w.Dice.Pick(callees), scope);
    }

    private Source Apply(Callee callee, Renaming renaming, Scope scope) =>
        new($"{callee.Name}({Arguments(callee.Parameters, callee.Requires, renaming, scope)})", callee.Result.With(renaming));

    private Source Descending(Callee caller, Callee callee, Renaming renaming, Scope scope)
    {
        if (caller.Measure is { } before && callee.Measure is { } after)
        {
            var call = Apply(callee, renaming, scope);
            scope.Need($"({before} >= 0 && {renaming.Apply(after)} < {before})");
            return call;
        }

        if (Descender(caller) is { } from && Descender(callee) is { } to && from.Sort == to.Sort)
        {
            if (scope.Sources.FirstOrDefault(source => source.Whole == from.Text && source.Sort == to.Sort) is { } part)
            {
                renaming[to.Text] = part.Text;
            }
            else if (from.Sort == Sort.Nat)
            {
                scope.Need($"({from.Text} >= 1)");
                renaming[to.Text] = w.Dice.Pick($"({from.Text} - 1)", $"({from.Text} - 1)", $"({from.Text} / 2)");
            }
        }

        return Apply(callee, renaming, scope);
    }

    public static Source? Descender(Callee callee) => Array.Find(
        callee.Parameters,
        parameter => parameter.Sort == Sort.Nat || parameter.Sort is Sort.Container { Name: "List", Item: Sort.Number });
}
