namespace Dcbpv.Tests.Truth.Generation;

/// <summary>Writes matches. The arms start as a full cover, and are then widened, moved, repeated or dropped.</summary>
internal sealed class MatchWriter(Writers w)
{
    private const int MostArms = 6;

    private static readonly Case Wildcard = new("_", []);

    public string? Any(Sort sort, Scope scope)
    {
        if (w.Takes("no arms", 1) && (!scope.Group.IsEmpty || w.Dice.OneIn(3)))
        {
            return Absurd(scope);
        }

        var first = Scrutinee(scope);
        var (text, cases) = (first.Text, Cover(first.Sort, first.Whole ?? first.Text, 2));
        if (w.Takes("match several", 6))
        {
            var second = w.Dice.OneIn(4) || scope.Scalars() is not [_, ..] scalars ? Scrutinee(scope) : w.Dice.Pick(scalars);
            var others = Cover(second.Sort, second.Whole ?? second.Text, 1);
            (text, cases) = w.Dice.OneIn(2)
                ? ($"({text}, {second.Text})", Product(cases, others))
                : ($"({second.Text}, {text})", Product(others, cases));
        }

        var arms = Disturb(cases).Select(arm => $"{arm.Pattern} => {w.Terms.Body(sort, scope.With(arm.Bound), w.Dice.Pick(1, 2))}; ");
        return $"(match {text} {{ {string.Concat(arms)}}})";
    }

    /// <summary>The claim that something at hand cannot exist.</summary>
    public string Absurd(Scope scope)
    {
        List<Source> data = [.. scope.Sources.Where(source => source.Sort is Sort.Indexed or Sort.Proof || source.Sort == Sort.Empty)];
        var value = w.Dice.Weighted(
            (data.Count > 0 ? 6 : 0, () => w.PickEarly(data)),
            (w.Dice.Depth > 0 ? 2 : 0, () => Constructed(scope)),
            (1, () => new Source(w.Values.Leaf(Sort.Int, scope), Sort.Int)));
        return $"(match {value.Text} {{}})";
    }

    private Source Scrutinee(Scope scope)
    {
        List<Source> ready = [.. scope.Sources.Where(source => source.Sort is not Sort.Computed && !source.Sort.IsComputation)];
        List<Source> data = ready.FindAll(source => source.Sort is not (Sort.Number or Sort.Plain));
        var sort = w.Dice.Pick(Sort.Bool, Sort.Int);
        return w.Dice.Weighted(
            (data.Count > 0 ? 3 : 0, () => w.PickEarly(data)),
            (ready.Count > 0 ? 3 : 0, () => w.Dice.Pick(ready)),
            (w.Mix["match on a constructor", 2], () => Constructed(scope)),
            (1, () => new Source(w.Terms.Inferable(sort, scope), sort)));
    }

    /// <summary>A value whose constructor shows, so that some arms are dead.</summary>
    private Source Constructed(Scope scope)
    {
        var sort = w.Dice.OneIn(3) ? w.Sorts.Any(scope) : w.Sorts.Container(scope);
        var value = w.Dice.Part(w.Dice.Depth, () => w.Values.Make(sort, scope with { Effect = null }));
        return new Source(w.Terms.Annotated(value, sort), sort);
    }

    private List<Case> Disturb(List<Case> cases)
    {
        if (cases.Count > MostArms)
        {
            cases = [.. cases.Take(MostArms - 1), Wildcard];
        }

        var chosen = w.Dice.Below(cases.Count);
        return w.Dice.Weighted<List<Case>>(
            (8, () => cases),
            (w.Mix["move arm", 2], () => [.. cases.Where((_, i) => i != chosen), cases[chosen]]),
            (w.Mix["repeat arm"], () => [.. cases, cases[chosen]]),
            (w.Mix["default arm"], () => [.. cases.Where((_, i) => i != chosen), Wildcard]),
            (w.Mix["drop arm"], () => [.. cases.Where((_, i) => i != chosen)]));
    }

    private List<Case> Cover(Sort sort, string whole, int depth)
    {
        if (depth == 0 || (depth == 1 && w.Dice.OneIn(6)))
        {
            return [Variable(sort, whole)];
        }

        List<Case> Parts(Sort part) => Cover(part, whole, w.Dice.OneIn(3) ? depth - 1 : 0);
        return sort switch
        {
            _ when sort == Sort.Bool => [new("true", []), new("false", [])],
            _ when sort == Sort.Nat && w.Dice.OneIn(2) => [new("0", []), Variable(sort, whole).Within("", " + 1")],
            Sort.Number => [.. Literals(sort), w.Dice.OneIn(2) ? Wildcard : Variable(sort, whole)],
            Sort.Container { Name: "Option" } option => [new("None", []), .. Parts(option.Item).Select(item => item.Within("Some(", ")"))],
            Sort.Container { Name: "List" } list =>
                [new("[]", []), .. Product(Parts(list.Item), Parts(list)).Select(fields => fields.Within("Cons", ""))],
            Sort.Pair pair => Product(Parts(pair.First), Parts(pair.Second)),
            Sort.Indexed indexed => indexed.Family.Variants.ConvertAll(variant => Constructor(variant, indexed, whole)),
            Sort.Equation => [new("refl", [])],
            Sort.Proof => [new("Oh", [])],
            _ => [Variable(sort, whole)],
        };
    }

    private IEnumerable<Case> Literals(Sort sort) =>
        Enumerable.Range(0, w.Dice.Pick(1, 1, 2)).Select(_ => new Case(w.Values.Literal(sort).Trim('(', ')'), []));

    private Case Constructor(Variant variant, Sort.Indexed sort, string whole)
    {
        var renaming = new Renaming(sort.Family.Index, sort.Index);
        if (variant.Predecessor is { } predecessor)
        {
            renaming[predecessor] = $"({sort.Index} - 1)";
        }

        var fields = new List<Source>();
        foreach (var field in variant.Fields)
        {
            fields.Add(new Source(w.Dice.Fresh(), field.Sort.With(renaming)) { Whole = whole });
            renaming[field.Text] = fields[^1].Text;
        }

        return new Case($"{variant.Name}({string.Join(", ", fields.Select(field => field.Text))})", [.. fields]);
    }

    private Case Variable(Sort sort, string whole)
    {
        var variable = new Source(w.Dice.Fresh(), sort) { Whole = whole };
        return new Case(variable.Text, [variable]);
    }

    private List<Case> Product(List<Case> firsts, List<Case> seconds) =>
    [
        .. from first in firsts
           from second in seconds
           let left = w.Takes("widen arm", 1) ? Wildcard : first
           let right = w.Takes("widen arm", 1) ? Wildcard : second
           select new Case($"({left.Pattern}, {right.Pattern})", [.. left.Bound, .. right.Bound]),
    ];

    private sealed record Case(string Pattern, Source[] Bound)
    {
        public Case Within(string before, string after) => this with { Pattern = before + Pattern + after };
    }
}
