namespace Dcbpv.Generator.Core.Arithmetic;

/// <summary>
/// Decides whether a certificate shows that some premises cannot all hold. To trust a proof is to trust this class,
/// <see cref="Formula"/> and <see cref="LinearSum"/>: a fault in the search can only produce a certificate that is refused.
/// </summary>
internal static class CertificateChecker
{
    /// <exception cref="InvalidOperationException">The certificate proves no contradiction, which is a fault of the compiler.</exception>
    public static void Check(IEnumerable<Formula> premises, IReadOnlyList<Lemma> certificate)
    {
        var given = new HashSet<Formula>(premises);
        var established = new HashSet<Lemma>();
        foreach (var lemma in certificate)
        {
            var follows = lemma switch
            {
                Lemma.Premise => lemma.Clause is [var premise] && given.Contains(premise),
                Lemma.Conjunction => IsRuleOfConjunction(lemma.Clause),
                Lemma.CuttingPlanes planes => CutsReachNegative(planes),
                Lemma.Resolution resolution => resolution.Reasons.All(established.Contains) && CasesRunOut(resolution),
                _ => false,
            };
            if (!follows)
            {
                throw new InvalidOperationException($"An arithmetic certificate has an invalid {lemma.GetType().Name} step.");
            }

            established.Add(lemma);
        }

        if (certificate is not [.., { Clause: [] }])
        {
            throw new InvalidOperationException("An arithmetic certificate does not end in a contradiction.");
        }
    }

    private static bool IsRuleOfConjunction(Formula[] clause) => clause switch
    {
        [{ Claim: Claim.Both both, IsAffirmed: false }, var side] => side == both.Left || side == both.Right,
        [{ Claim: Claim.Both both, IsAffirmed: true }, var left, var right] => left == Formula.Not(both.Left) && right == Formula.Not(both.Right),
        _ => false,
    };

    private static bool CutsReachNegative(Lemma.CuttingPlanes lemma)
    {
        var nonnegative = new List<LinearSum>();
        foreach (var formula in lemma.Clause)
        {
            if (formula.Claim is not Claim.Nonnegative { Sum: var sum })
            {
                return false;
            }

            // Over the integers, sum >= 0 fails exactly when -sum - 1 >= 0.
            nonnegative.Add(formula.IsAffirmed ? -sum - 1 : sum);
        }

        foreach (var (firstFactor, first, secondFactor, second) in lemma.Cuts)
        {
            if (firstFactor.Sign <= 0 || secondFactor.Sign <= 0 || Math.Min(first, second) < 0 || Math.Max(first, second) >= nonnegative.Count)
            {
                return false;
            }

            nonnegative.Add(LinearSum.Combine(firstFactor, nonnegative[first], secondFactor, nonnegative[second]).Tighten());
        }

        return nonnegative is [.., { Terms.IsEmpty: true, Offset.Sign: < 0 }];
    }

    private static bool CasesRunOut(Lemma.Resolution lemma)
    {
        var failing = new HashSet<Formula>(lemma.Clause);
        foreach (var reason in lemma.Reasons)
        {
            switch (Array.FindAll(reason.Clause, formula => !failing.Contains(formula)))
            {
                case []:
                    return true;
                case [var forced]:
                    failing.Add(Formula.Not(forced));
                    break;
                default:
                    return false;
            }
        }

        return false;
    }
}
