namespace Dcbpv.Tests.Truth.Generation;

/// <summary>Writes handlers, and the calls that they handle.</summary>
internal sealed class HandlerWriter(Writers w)
{
    public string? Handle(Sort sort, Scope scope)
    {
        if (sort.IsComputation)
        {
            return null;
        }

        var outside = scope with { Effect = null };
        var result = new Source(w.Dice.Fresh(), w.Sorts.Scalar());
        var body = w.Dice.Part(1, () =>
        {
            var inside = scope with { Effect = w.Operations[0].Effect, Needs = [] };
            return w.Guards.Around(Perform(result.Sort, inside), result.Sort, inside);
        });
        Source[] state = w.Takes("handler state", 4) ? [new Source(w.Dice.Fresh("s"), w.Sorts.Number())] : [];
        var start = string.Concat(state.Select(cell => $"{cell} = {w.Terms.Operand(cell.Sort, outside, 2)} "));
        var onReturn = w.Terms.Body(sort, outside.With([.. state, result]));
        var clauses = string.Concat(w.Operations.Select(operation => Clause(operation, state, sort, outside.With(state))));
        var name = w.Dice.Fresh();
        return $"(handle {{ let {name}: {result.Sort} = do {body}; {name} }} "
            + $"with {start}{{ return {result.Text} => {onReturn}; {clauses}}})";
    }

    public string Perform(Sort sort, Scope scope)
    {
        var call = w.Calls.Call(w.Dice.Pick([.. w.Operations, .. scope.Callees.Where(callee => callee.Effect is not null)]), scope);
        var variable = new Source(w.Dice.Fresh(), call.Sort);
        return $"({{ let {variable} = do {call.Text}; {w.Terms.Body(sort, scope.With(variable))} }})";
    }

    private string Clause(Callee operation, Source[] state, Sort sort, Scope outside)
    {
        var renaming = new Renaming();
        var parameters = new List<Source>();
        foreach (var parameter in operation.Parameters)
        {
            parameters.Add(new Source(w.Dice.Fresh(), parameter.Sort.With(renaming)));
            renaming[parameter.Text] = parameters[^1].Text;
        }

        var scope = outside.With(parameters) with { Needs = [] };
        var body = operation.Result == Sort.Empty || w.Dice.OneIn(3)
            ? w.Terms.Body(sort, scope)
            : w.Guards.Around(Resume([operation.Result.With(renaming), .. state.Select(cell => cell.Sort)], sort, scope), sort, scope);
        return $"{operation.Name}({string.Join(", ", parameters.Select(parameter => parameter.Text))}) => {body}; ";
    }

    private string Resume(Sort[] arguments, Sort sort, Scope scope)
    {
        var call = $"resume({string.Join(", ", arguments.Select(argument => w.Terms.Operand(argument, scope, 2)))})";
        var answer = new Source(w.Dice.Fresh(), sort);
        return w.Dice.OneIn(2) ? call : $"({{ let {answer} = do {call}; {w.Terms.Body(sort, scope.With(answer))} }})";
    }
}
