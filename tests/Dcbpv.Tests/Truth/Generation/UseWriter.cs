namespace Dcbpv.Tests.Truth.Generation;

/// <summary>Makes a term of one type serve at another: by narrowing it, reading a field, indexing or applying it.</summary>
internal sealed class UseWriter(Writers w)
{
    public static bool Widens(Sort from, Sort to) => from is Sort.Number && (to == Sort.Int || (to == Sort.Nat && from == Sort.Byte));

    public static bool Leads(Sort from, Sort to) => (from, to) switch
    {
        _ when from == to || from == Sort.Empty => true,
        (Sort.Number, Sort.Number) => true,
        (Sort.Indexed a, Sort.Indexed b) => a.Family == b.Family && !(char.IsDigit(a.Index[0]) && char.IsDigit(b.Index[0])),
        (Sort.Container { Item: Sort.Indexed } a, Sort.Container { Item: Sort.Indexed } b) => a.Name == b.Name && Leads(a.Item, b.Item),
        (Sort.Indexed { Family.Variants: [var only] }, Sort.Number) => Array.Exists(only.Fields, field => field.Sort is Sort.Number),
        (Sort.Container { Name: "Array" }, Sort.Number) => true,
        (Sort.Computed { Chooser: var chooser }, _) => Leads(chooser.WhenTrue, to) || Leads(chooser.WhenFalse, to),
        _ => from == Sort.Function && to is Sort.Number,
    };

    public string? Any(Sort sort, Scope scope)
    {
        List<Source> fitting = [.. scope.Sources.Where(source => Leads(source.Sort, sort))];
        return fitting.Count == 0 ? null : Convert(w.PickEarly(fitting), sort, scope);
    }

    public string Convert(Source source, Sort sort, Scope scope)
    {
        var text = source.Text;
        switch (source.Sort, sort)
        {
            case var _ when source.Sort == sort || Widens(source.Sort, sort):
                return text;
            case var _ when source.Sort == Sort.Empty:
                return $"(match {text} {{}})";
            case (Sort.Number, _):
                Narrow(source, sort, scope);
                return text;
            case (Sort.Indexed from, Sort.Indexed to):
                scope.NeedEqual(from.Index, to.Index);
                return text;
            case (Sort.Container from, Sort.Container to):
                return Convert(source with { Sort = from.Item }, to.Item, scope);
            case (Sort.Indexed from, _):
                var field = w.Dice.Pick(Array.FindAll(from.Family.Variants[0].Fields, field => field.Sort is Sort.Number));
                return Convert(new Source($"{text}.{field.Text}", field.Sort), sort, scope);
            case (Sort.Container array, _):
                return Convert(w.Dice.OneIn(3) ? new Source($"{text}.length()", Sort.Nat) : Item(text, array.Item, scope), sort, scope);
            case (Sort.Computed { Chooser: var chooser } from, _):
                var holds = Leads(chooser.WhenTrue, sort) && (!Leads(chooser.WhenFalse, sort) || w.Dice.OneIn(2));
                scope.Need(holds ? chooser.ConditionOn(from.Argument) : $"(!{chooser.ConditionOn(from.Argument)})");
                return Convert(source with { Sort = chooser.Case(holds) }, sort, scope);
            default:
                return Convert(new Source($"{text}({w.Values.Leaf(Sort.Int, scope)})", Sort.Int), sort, scope);
        }
    }

    private static void Narrow(Source number, Sort sort, Scope scope)
    {
        if (number.Sort == Sort.Int)
        {
            scope.Need($"({number.Text} >= 0)");
        }

        if (sort == Sort.Byte)
        {
            scope.Need($"({number.Text} <= 255)");
        }
    }

    private Source Item(string array, Sort item, Scope scope)
    {
        var index = w.Dice.Depth > 0 ? w.Terms.Inferable(Sort.Int, scope) : w.Values.Leaf(Sort.Int, scope);
        scope.Need($"({index} >= 0 && {index} < {array}.length())");

        // The sum keeps the type that is expected from being taken for that of the items.
        return item == Sort.Int && w.Dice.OneIn(2)
            ? new Source($"{array}[{index}]", item)
            : new Source($"({array}[{index}] + 0)", Sort.Int);
    }
}
