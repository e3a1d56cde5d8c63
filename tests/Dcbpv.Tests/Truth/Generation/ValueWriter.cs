using System.Globalization;

namespace Dcbpv.Tests.Truth.Generation;

/// <summary>Writes the literals, operators and constructors of each type.</summary>
internal sealed class ValueWriter(Writers w)
{
    public string Make(Sort sort, Scope scope) => sort switch
    {
        Sort.Number => w.Dice.Depth == 0 ? Literal(sort) : Arithmetic(sort, scope),
        _ when sort == Sort.Bool => Condition(scope),
        _ when sort == Sort.Function => Lambda(scope),
        Sort.Container { Item.IsEmpty: true } none when !w.Dice.OneIn(8) => none.Name == "Option" ? "None" : "[]",
        Sort.Container { Name: "Option" } option => w.Dice.OneIn(2) ? "None" : $"Some({w.Terms.Operand(option.Item, scope)})",
        Sort.Container many =>
            $"[{string.Join(", ", Enumerable.Range(0, w.Dice.Below(4)).Select(_ => w.Terms.Operand(many.Item, scope, 2)))}]",
        Sort.Pair pair => $"({w.Terms.Operand(pair.First, scope)}, {w.Terms.Operand(pair.Second, scope)})",
        Sort.Indexed indexed => Construct(indexed, scope),
        Sort.Computed computed => ByCases(computed, scope),
        Sort.Proof proof => Prove(proof.IsEvident ? null : proof.Claim, "Oh", scope),
        Sort.Equation equation => Prove(equation.Left == equation.Right ? null : $"({equation.Left} == {equation.Right})", "refl", scope),
        _ => w.Matches.Absurd(scope),
    };

    /// <summary>A small term that needs nothing, if the type has one.</summary>
    public string? Safe(Sort sort, Scope scope)
    {
        List<Source> ready = [.. scope.Sources.Where(source => source.Sort == sort || UseWriter.Widens(source.Sort, sort))];
        var made = sort switch
        {
            Sort.Number => Literal(sort),
            _ when sort == Sort.Bool => w.Dice.Pick("true", "false"),
            Sort.Container container => container.Name == "Option" ? "None" : "[]",
            Sort.Pair pair when (Safe(pair.First, scope), Safe(pair.Second, scope)) is ({ } first, { } second) => $"({first}, {second})",
            Sort.Indexed { Index: "1" or "2" or "3" } indexed when indexed.Family == Family.Fin => "Fin(0)",
            _ => null,
        };
        return ready.Count > 0 && (made is null || w.Dice.OneIn(2)) ? w.Dice.Pick(ready).Text : made;
    }

    /// <summary>A variable or a literal, of a number type or <c>Bool</c>.</summary>
    public string Leaf(Sort sort, Scope scope) => Safe(sort, scope) ?? throw new InvalidOperationException($"{sort} has no literal");

    public string Literal(Sort sort) => w.Dice.Weighted(
        (12, () => w.Dice.Pick("0", "0", "1", "1", "2", "3")),
        (2, () => w.Dice.Pick("4", "5", "10")),
        (sort == Sort.Int ? 2 : 0, () => w.Dice.Pick("(-1)", "(-2)")),
        (w.Mix["byte"], () => sort == Sort.Byte ? "255" : w.Dice.Pick("254", "255", "256")));

    public string Comparison() => w.Dice.Pick("<", "<=", "==", "!=", ">=", ">");

    private string Arithmetic(Sort sort, Scope scope)
    {
        var (symbol, operands) = w.Dice.Weighted(
            (4, () => ("+", sort)),
            (2, () => ("-", Sort.Int)),
            (w.Mix["product"], () => ("*", sort)),
            (w.Mix["division", 2], () => (w.Dice.Pick("/", "%"), w.Dice.Pick(sort, Sort.Int))),
            (w.Mix["bits"] / 2, () => (w.Dice.Pick("&", "|", "^", ">>", "<<"), Sort.Int)));
        var left = w.Terms.Inferable(operands, scope);
        var right = w.Dice.OneIn(3) ? Literal(operands) : w.Terms.Inferable(operands, scope);
        if (symbol is "/" or "%" && !(int.TryParse(right, CultureInfo.InvariantCulture, out var divisor) && divisor != 0))
        {
            scope.Need($"({right} != 0)");
        }

        return w.Uses.Convert(new Source($"({left} {symbol} {right})", operands == Sort.Int ? Sort.Int : Sort.Nat), sort, scope);
    }

    private string Condition(Scope scope) => w.Dice.Weighted(
        (1, () => w.Dice.Pick("true", "false")),
        (5, () => $"({Compared(scope)} {Comparison()} {Literal(Sort.Int)})"),
        (3, () => $"({Compared(scope)} {Comparison()} {Compared(scope)})"),
        (w.Dice.Depth > 0 ? w.Mix["connective", 2] : 0, () => Connective(scope)),
        (w.Dice.Depth > 0 ? 1 : 0, () => $"(!{w.Terms.Operand(Sort.Bool, scope)})"));

    private string Compared(Scope scope) => w.Terms.Inferable(Sort.Int, scope);

    private string Connective(Scope scope) =>
        $"({w.Terms.Operand(Sort.Bool, scope)} {w.Dice.Pick("&&", "&&", "||", "||", "==")} "
        + $"{w.Terms.Body(Sort.Bool, scope with { Effect = null })})";

    private string Lambda(Scope scope)
    {
        var parameter = new Source(w.Dice.Fresh(), Sort.Int);
        return $"(fn ({parameter.Text}) => {w.Terms.Body(Sort.Int, scope.With(parameter))})";
    }

    /// <summary>The claim is null if it is evident.</summary>
    private string Prove(string? claim, string direct, Scope scope)
    {
        if (claim is null)
        {
            return w.Dice.OneIn(4) ? "auto" : direct;
        }

        if (w.Dice.OneIn(2))
        {
            scope.Need(claim);
        }

        return w.Dice.OneIn(8) ? direct : "auto";
    }

    private string ByCases(Sort.Computed sort, Scope scope)
    {
        var chooser = sort.Chooser;
        var (whenTrue, whenFalse) = (w.Terms.Body(chooser.WhenTrue, scope), w.Terms.Body(chooser.WhenFalse, scope));
        var condition = chooser.ConditionOn(sort.Argument);
        return w.Dice.Pick(
            $"(if {condition} {{ {whenTrue} }} else {{ {whenFalse} }})",
            $"(match {condition} {{ true => {whenTrue}; false => {whenFalse}; }})");
    }

    private string Construct(Sort.Indexed sort, Scope scope)
    {
        // The first constructor of a family is never recursive.
        var variant = w.Dice.Depth == 0 ? sort.Family.Variants[0] : w.Dice.Pick(sort.Family.Variants);
        var renaming = new Renaming(sort.Family.Index, sort.Index);
        var head = variant.Name;
        scope.NeedEqual(sort.Index, variant.FixedIndex ?? sort.Index);
        if (variant.Predecessor is { } predecessor)
        {
            scope.Need($"({sort.Index} >= 1)");
            renaming[predecessor] = $"({sort.Index} - 1)";
            head += $"[{renaming[predecessor]}]";
        }

        return $"{head}({w.Calls.Arguments(variant.Fields, variant.Requires, renaming, scope)})";
    }
}
