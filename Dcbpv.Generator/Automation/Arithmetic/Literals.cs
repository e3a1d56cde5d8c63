using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Automation.Arithmetic;

/// <summary>Numbers the claims of a problem. Literal <c>2n</c> affirms claim <c>n</c> and <c>2n + 1</c> denies it, so <c>^ 1</c> negates.</summary>
internal sealed class Literals
{
    private readonly Dictionary<Claim, int> affirmations;
    private readonly Formula[] formulas;

    public Literals(IEnumerable<Formula> premises)
    {
        var claims = Graph.ClaimsOf(premises);
        affirmations = new(claims.Count);
        formulas = new Formula[2 * claims.Count];
        for (var i = 0; i < claims.Count; i++)
        {
            affirmations[claims[i]] = 2 * i;
            formulas[2 * i] = new(claims[i], true);
            formulas[(2 * i) + 1] = new(claims[i], false);
        }
    }

    public int Count => formulas.Length;

    public Formula this[int literal] => formulas[literal];

    public int Of(Formula formula) => affirmations[formula.Claim] + (formula.IsAffirmed ? 0 : 1);

    public Clause ClauseOf(Lemma lemma) => new(Array.ConvertAll(lemma.Clause, Of), lemma);

    public Clause Justify(int[] literals, Func<Formula[], Lemma> rule) => new(literals, rule(Array.ConvertAll(literals, literal => formulas[literal])));
}

/// <summary>The clause of a lemma, as literals. Its first two are the ones that <see cref="Trail"/> watches.</summary>
internal sealed record Clause(int[] Literals, Lemma Lemma);
