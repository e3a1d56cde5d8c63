namespace Dcbpv.Tests.Truth.Generation;

/// <summary>Writes defs that claim something of a call, with no regard to whether it is true.</summary>
internal sealed class ClaimWriter(Writers w)
{
    public const string Stem = "claim";

    public string Claim(Scope top)
    {
        var (scope, parameters) = (top with { Needs = [] }, new List<Source>());
        var subjects = new List<Source>();

        // A claim about a def that cannot be called would hold of nothing.
        List<Callee> callees = [.. top.Callees.Where(callee => callee.Effect is null && !callee.Parameters.Any(p => p.Sort.IsEmpty))];
        if (callees.Count > 0)
        {
            subjects.Add(Subject(w.PickEarly(callees), parameters, scope));
        }

        if (subjects.Count == 0 || w.Dice.OneIn(5))
        {
            parameters.AddRange(w.Sorts.Telescope(scope.With(parameters), w.Dice.Pick(1, 2)));
        }

        if (callees.Count > 0 && w.Takes("two subjects", 2))
        {
            subjects.Add(w.Calls.Call(w.Dice.Pick(callees), scope.With(parameters)));
        }

        scope = scope.With([.. parameters, .. subjects]);
        if (w.Takes("hypothesis", 2))
        {
            scope.Need(w.Terms.Body(Sort.Bool, scope));
        }

        var (result, rest) = Statement(scope);
        var requires = scope.Needs.Count == 0 ? "" : $" requires {GuardWriter.Conjunction(scope.Needs)}";
        return $"def {w.Dice.Fresh(Stem)}({string.Join(", ", parameters)}): {result}{requires} {rest};";
    }

    /// <summary>A call whose arguments are in part particular values, and in part new parameters of the claim.</summary>
    private Source Subject(Callee callee, List<Source> parameters, Scope scope)
    {
        var renaming = new Renaming();
        foreach (var parameter in callee.Parameters)
        {
            var sort = parameter.Sort.With(renaming);
            if (w.Dice.Below(12) < 3 + w.Mix["particular"] && w.Values.Safe(sort, scope) is { } value)
            {
                renaming[parameter.Text] = w.Calls.Movable(value, sort);
            }
            else
            {
                parameters.Add(new Source(w.Dice.Fresh(), sort));
                renaming[parameter.Text] = parameters[^1].Text;
            }
        }

        var arguments = w.Calls.Arguments(callee.Parameters, callee.Requires, renaming, scope);
        return new Source($"{callee.Name}({arguments})", callee.Result.With(renaming));
    }

    private (string Result, string Remainder) Statement(Scope scope) => w.Dice.Weighted(
        (4, () => So(Bound(scope), scope)),
        (2, () => So($"({Bound(scope)} {w.Dice.Pick("||", "||", "&&", "==")} {w.Terms.Operand(Sort.Bool, scope)})", scope)),
        (1, () => So(w.Terms.Body(Sort.Bool, scope, 0), scope)),
        (1, () => ($"Id[Int]({Amount(scope)}, {w.Terms.Operand(Sort.Int, scope)})", w.Dice.Pick("= auto", "= auto", "= refl"))),
        (2, () => ("Int", $"ensures result {w.Values.Comparison()} {w.Values.Leaf(Sort.Int, scope)} = {Amount(scope)}")),
        (1, () => ("Int", $"ensures {w.Defs.Promise(Sort.Int, scope)} = {w.Terms.Body(Sort.Int, scope, 0)}")),
        (1, () => (w.Dice.Pick("Nat", "Nat", "Byte"), $"= {Amount(scope)} - {w.Values.Literal(Sort.Int)}")),
        (1, () => ("Int", $"= 12 {w.Dice.Pick("/", "%")} ({Amount(scope)} - {w.Values.Literal(Sort.Int)})")),
        (1, () => ("Int", $"= Array({w.Dice.Pick("[7]", "[7, 8]", "[6, 7, 8, 9]")})[{Amount(scope)}]")),
        (1, () => ($"Fin({w.Sorts.Index(scope)})", $"= Fin({Amount(scope)})")),
        (1, () => ("Empty", $"= {w.Matches.Absurd(scope)}")));

    /// <summary>The needs of a claim are either left for a <c>requires</c> or made its premise.</summary>
    private (string Result, string Remainder) So(string claim, Scope scope)
    {
        if (scope.Needs.Count > 0 && !w.Dice.OneIn(4))
        {
            claim = $"!{GuardWriter.Conjunction(scope.Needs)} || {claim}";
            scope.Needs.Clear();
        }

        return ($"So({claim})", "= auto");
    }

    private string Bound(Scope scope) => $"({Amount(scope)} {w.Values.Comparison()} {w.Values.Literal(Sort.Int)})";

    /// <summary>A number that mostly comes of the call that the claim is about.</summary>
    private string Amount(Scope scope)
    {
        var subject = scope.Sources[0];
        var amount = UseWriter.Leads(subject.Sort, Sort.Int)
            ? w.Uses.Convert(subject, Sort.Int, scope)
            : w.Terms.Inferable(Sort.Int, scope);
        var others = scope with { Sources = scope.Sources.RemoveAt(0) };
        return w.Dice.OneIn(2) ? amount : $"({amount} {w.Dice.Pick("+", "+", "-")} {w.Terms.Inferable(Sort.Int, others)})";
    }
}
