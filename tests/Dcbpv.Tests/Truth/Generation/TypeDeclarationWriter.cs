namespace Dcbpv.Tests.Truth.Generation;

/// <summary>Declares data types, effects, and defs that compute types.</summary>
internal sealed class TypeDeclarationWriter(Writers w)
{
    public string Data(Scope top)
    {
        var index = new Source(w.Dice.Fresh("n"), Sort.Nat);
        var family = new Family(w.Dice.Fresh("D"), index.Text, []);
        var count = w.Takes("several constructors", 4) ? w.Dice.Pick(2, 2, 3) : 1;
        while (family.Variants.Count < count)
        {
            family.Variants.Add(w.Dice.Weighted(
                (3, () => Variant(top.With(index))),
                (count > 1 ? 2 : 0, () => Variant(top) with { FixedIndex = w.Dice.Pick("0", "0", "1") }),
                (family.Variants.Count > 0 ? 3 : 0, () => Successor(family, top))));
        }

        w.Families.Add(family);
        return $"data {family.Name}({index}) {{ {string.Concat(family.Variants.Select(variant => Text(variant, family)))}}}";
    }

    public string Effect(Scope top)
    {
        var name = w.Dice.Fresh("E");
        var count = w.Dice.Pick(1, 1, 2);
        var operations = new List<Callee>();
        while (operations.Count < count)
        {
            var parameters = Fields(top);
            var scope = top.With(parameters);
            var result = w.Dice.OneIn(4) ? Sort.Empty : w.Sorts.Result(scope);
            var requires = w.Dice.OneIn(3) ? w.Sorts.Inside(Sort.Bool, scope) : null;
            operations.Add(new Callee(w.Dice.Fresh("op"), parameters, result) { Requires = requires, Effect = name });
        }

        w.Operations.AddRange(operations);
        return $"effect {name} {{ {string.Join("; ", operations)}; }}";
    }

    public string Chooser()
    {
        var parameter = new Source(w.Dice.Fresh(), w.Dice.Pick(Sort.Bool, Sort.Nat));
        var isComputation = w.Dice.OneIn(2);
        var (one, other) = (isComputation ? Sort.Function : w.Sorts.Any(new Scope()), w.Sorts.Scalar());
        var (whenTrue, whenFalse) = w.Dice.OneIn(2) ? (one, other) : (other, one);
        var chooser = new TypeChooser(w.Dice.Fresh("T"), parameter, w.Dice.Pick(1, 2), whenTrue, whenFalse, isComputation);
        w.Choosers.Add(chooser);

        string Branch(Sort sort) => isComputation && sort != Sort.Function ? $"F({sort})" : $"{sort}";
        var body = $"if {chooser.ConditionOn(parameter.Text)} {{ {Branch(whenTrue)} }} else {{ {Branch(whenFalse)} }}";
        return $"def {chooser.Name}({parameter}): {(isComputation ? "CType" : "Type")} = {body};";
    }

    private static string Text(Variant variant, Family family)
    {
        var index = variant.Predecessor is null ? variant.FixedIndex : $"{variant.Predecessor} + 1";
        return variant.Name
            + (variant.Predecessor is null ? "" : $"[{variant.Predecessor}: Nat]")
            + $"({string.Join<Source>(", ", variant.Fields)})"
            + (index is null ? "" : $": {family.Name}({index})")
            + (variant.Requires is null ? "; " : $" requires {variant.Requires}; ");
    }

    private Source[] Fields(Scope scope)
    {
        Source[] first = [new Source(w.Dice.Fresh("v"), w.Sorts.Number())];
        return w.Dice.Weighted<Source[]>(
            (3, () => first),
            (w.Mix["any field"], () => [.. first, .. w.Sorts.Telescope(scope.With(first), 1)]),
            (w.Mix["proof field", 2], () => [.. first, new Source(w.Dice.Fresh("p"), w.Sorts.Proposition(scope.With(first)))]));
    }

    private Variant Variant(Scope scope)
    {
        var fields = Fields(scope);
        var requires = w.Dice.Weighted<string?>(
            (1, () => null),
            (3, () => $"({fields[0].Text} {w.Values.Comparison()} {w.Sorts.Index(scope)})"),
            (1, () => w.Sorts.Inside(Sort.Bool, scope.With(fields))));
        return new Variant(w.Dice.Fresh("C"), fields, requires);
    }

    private Variant Successor(Family family, Scope top)
    {
        var predecessor = new Source(w.Dice.Fresh("k"), Sort.Nat);
        var variant = Variant(top.With(predecessor));
        var tail = new Source(w.Dice.Fresh("v"), new Sort.Indexed(family, predecessor.Text));
        return variant with { Predecessor = predecessor.Text, Fields = [.. variant.Fields, tail] };
    }
}
