namespace Dcbpv.Tests.Truth.Generation;

/// <summary>Puts a term under a test of what it needs. Now and then the test is missing or a little wrong: a false claim.</summary>
internal sealed class GuardWriter(Writers w)
{
    private static readonly (string Right, string Wrong)[] Slips =
        [(" < ", " <= "), (" >= ", " + 1 >= "), (" == ", " >= "), (" != ", " >= "), (" <= ", " - 1 <= "), (" && ", " || ")];

    public string Around(string term, Sort sort, Scope scope)
    {
        if (scope.Needs.Count == 0 || (w.Takes("no guard", 1) && w.Dice.OneIn(2)) || w.Values.Safe(sort, scope) is not { } otherwise)
        {
            return term;
        }

        var test = Test(scope);
        return w.Dice.Weighted(
            (4, () => $"(if {test} {{ {term} }} else {{ {otherwise} }})"),
            (w.Mix["guard by else"], () => $"(if !{test} {{ {otherwise} }} else {{ {term} }})"),
            (w.Mix["guard by match"], () => $"(match {test} {{ false => {otherwise}; true => {term}; }})"),
            (w.Mix["guard by pair"], () => $"(match ({Truth(scope)}, {test}) {{ (true, true) => {term}; _ => {otherwise}; }})"),
            (sort == Sort.Bool ? 4 : 0, () => w.Dice.Pick($"({test} && {term})", $"(!{test} || {term})")));
    }

    /// <summary>The needs as one condition. Each may rest on those before it.</summary>
    public static string Conjunction(List<string> needs) => needs is [var only] ? only : $"({string.Join(" && ", needs)})";

    private string Test(Scope scope)
    {
        var test = Conjunction(scope.Needs);
        if (w.Takes("wrong guard", 1))
        {
            var (right, wrong) = w.Dice.Pick(Slips);
            test = test.Replace(right, wrong, StringComparison.Ordinal);
        }

        return w.Dice.OneIn(4) || w.Takes("stronger guard", 4)
            ? w.Dice.Pick($"({Truth(scope)} && {test})", $"({test} && {Truth(scope)})")
            : test;
    }

    private string Truth(Scope scope) => scope.Scalars() switch
    {
        [] => w.Values.Leaf(Sort.Bool, scope),
        var scalars => w.Dice.Pick(scalars) switch
        {
            { Sort: Sort.Number } number => $"({number.Text} {w.Values.Comparison()} {w.Values.Literal(Sort.Int)})",
            var truth => truth.Text,
        },
    };
}
