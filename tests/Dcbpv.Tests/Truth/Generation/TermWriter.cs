namespace Dcbpv.Tests.Truth.Generation;

/// <summary>Writes the forms that a term of any type can take.</summary>
internal sealed class TermWriter(Writers w)
{
    /// <summary>A term that guards its own needs, as one must under a binder or in a branch.</summary>
    public string Body(Sort sort, Scope scope, int drop = 1) => w.Dice.Part(drop, () =>
    {
        var inner = scope with { Needs = [] };
        return w.Guards.Around(Bare(sort, inner), sort, inner);
    });

    /// <summary>A total term, which leaves its needs to the term around it.</summary>
    public string Operand(Sort sort, Scope scope, int drop = 1) => w.Dice.Part(drop, () => Bare(sort, scope with { Effect = null }));

    /// <summary>A term whose type the checker has to infer, so that it must show it.</summary>
    public string Inferable(Sort sort, Scope scope) => w.Dice.Part(1, () =>
    {
        var term = Bare(sort, scope with { Effect = null });
        return sort == Sort.Bool || !term.Contains('{', StringComparison.Ordinal) ? term : Annotated(term, sort);
    });

    public string Annotated(string term, Sort sort)
    {
        var name = w.Dice.Fresh();
        return $"({{ let {name}: {sort} = {term}; {name} }})";
    }

    public string Bare(Sort sort, Scope scope)
    {
        if (w.Dice.Depth == 0)
        {
            return (w.Dice.OneIn(6) ? null : w.Uses.Any(sort, scope)) ?? w.Values.Make(sort, scope);
        }

        // What a term has been given, it should mostly use.
        var onData = scope.Sources.Any(source => source.Sort.IsData) ? 3 : 1;
        var onCalls = !scope.Group.IsEmpty || scope.Callees is [{ Result: Sort.Computed }, ..] ? 5 : scope.Callees.IsEmpty ? 0 : 1;
        var form = w.Dice.Weighted<string?>(
            (sort == Sort.Bool ? 24 : 4, () => null),
            (2, () => w.Uses.Any(sort, scope)),
            (onCalls * (2 + w.Mix["call", 2]), () => w.Calls.Giving(sort, scope)),
            (w.Mix["if", 2], () => $"(if {Operand(Sort.Bool, scope)} {{ {Body(sort, scope)} }} else {{ {Body(sort, scope)} }})"),
            (w.Mix["let", 2], () => Let(w.Sorts.Any(scope), sort, scope)),
            (onData * w.Mix["let again", 2], () => LetAgain(sort, scope)),
            (Math.Max(1, onCalls) * w.Mix["let proof"], () => Let(w.Sorts.Proposition(scope), sort, scope)),
            (w.Mix["let call"], () => LetCall(sort, scope)),
            (onData * (1 + w.Mix["match", 2]), () => w.Matches.Any(sort, scope)),
            (w.Mix["local def"] / 2, () => w.Defs.Local(sort, scope)),
            (w.Operations.Count > 0 ? 10 : 0, () => w.Handlers.Handle(sort, scope)),
            (scope.Effect is null ? 0 : 8, () => w.Handlers.Perform(sort, scope)));
        return form ?? w.Values.Make(sort, scope);
    }

    private string Let(Sort bound, Sort sort, Scope scope) => Bind(bound, Operand(bound, scope), sort, scope);

    /// <summary>Binds something that is at hand at a type that it has only on a condition.</summary>
    private string? LetAgain(Sort sort, Scope scope)
    {
        List<Source> sources = [.. scope.Sources.Where(source => source.Sort.IsData), .. scope.Sources];
        if (sources.Count == 0 || w.PickEarly(sources) is not { Sort.IsComputation: false } source)
        {
            return null;
        }

        var bound = Akin(source.Sort, scope);
        var isUsed = UseWriter.Leads(source.Sort, bound) && !w.Dice.OneIn(4);
        return Bind(bound, isUsed ? w.Uses.Convert(source, bound, scope) : Operand(bound, scope), sort, scope);
    }

    private Sort Akin(Sort sort, Scope scope) => sort switch
    {
        Sort.Number => w.Sorts.Number(),
        Sort.Indexed indexed => indexed with { Index = w.Sorts.Index(w.Dice.OneIn(2) ? scope : new Scope()) },
        Sort.Container { Item: Sort.Indexed } container => container with { Item = Akin(container.Item, scope) },
        Sort.Computed { Chooser: var chooser } => chooser.Case(w.Dice.OneIn(2)),
        _ => sort,
    };

    private string? LetCall(Sort sort, Scope scope) =>
        w.Calls.AnyResult(scope) is { Sort.IsComputation: false } call ? Bind(call.Sort, call.Text, sort, scope) : null;

    private string Bind(Sort bound, string value, Sort sort, Scope scope)
    {
        var variable = new Source(w.Dice.Fresh(), bound);
        return $"({{ let {variable} = {value}; {Body(sort, scope.With(variable), w.Dice.Below(3) == 0 ? 0 : 1)} }})";
    }
}
