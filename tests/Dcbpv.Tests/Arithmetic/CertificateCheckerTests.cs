using Dcbpv.Generator.Automation.Arithmetic;
using Dcbpv.Generator.Core.Arithmetic;
using static Dcbpv.Generator.Core.Arithmetic.Formula;
using static Dcbpv.Tests.Arithmetic.Obligations;

namespace Dcbpv.Tests.Arithmetic;

public sealed class CertificateCheckerTests
{
    private static readonly Formula P = Proposition(0), Q = Proposition(1);

    /// <summary>Contradictory only when all are present, and only over the integers.</summary>
    private static readonly Formula[] Premises =
    [
        Or(P, Between(27, (X(0) * 11) + (X(1) * 13), 45)),
        Between(-10, (X(0) * 7) - (X(1) * 9), 4),
        Implies(P, Less(X(2), N(0))),
        Less(N(5), X(2)),
    ];

    [Fact]
    public void AcceptsWhatTheSearchFindsAndNeedsEveryPremise()
    {
        var certificate = Certificate();
        CertificateChecker.Check(Premises, certificate);
        Assert.Equal(4, certificate.DistinctBy(lemma => lemma.GetType()).Count());
        Assert.All(Premises, missing => Rejects(Premises.Except([missing]), certificate));
    }

    [Fact]
    public void RejectsACertificateWithALineMissingOrOutOfOrder()
    {
        var certificate = Certificate();
        Assert.All(certificate, missing => Rejects(Premises, [.. certificate.Except([missing])]));
        Rejects(Premises, [certificate[^1], .. certificate]);
        Rejects(Premises, []);
    }

    [Fact]
    public void RejectsATamperedLine()
    {
        var certificate = Certificate();
        foreach (var (position, lemma) in certificate.Index())
        {
            Assert.All(Forgeries(lemma), forged => Rejects(Premises, [.. certificate[..position], forged, .. certificate[position..]]));
        }
    }

    [Fact]
    public void RejectsCutsThatDoNotProveTheirClause()
    {
        Formula[] atLeast = [Less(X(0), N(5)), Less(X(0), N(3))];
        RejectsLemma(new Lemma.CuttingPlanes(atLeast, [new(1, 0, -1, 1)]));
        RejectsLemma(new Lemma.CuttingPlanes(atLeast, [new(-1, 1, 1, 0)]));
        RejectsLemma(new Lemma.CuttingPlanes(atLeast, [new(1, 0, 1, 1)]));
        RejectsLemma(new Lemma.CuttingPlanes(atLeast, [new(1, 0, 1, 2)]));
        RejectsLemma(new Lemma.CuttingPlanes(atLeast, [new(1, -1, 1, 0)]));
        RejectsLemma(new Lemma.CuttingPlanes([Less(X(0), N(3)), Less(N(3), X(0))], [new(1, 0, 1, 1)]));
        RejectsLemma(new Lemma.CuttingPlanes([False], []));
        RejectsLemma(new Lemma.CuttingPlanes([P], []));
    }

    [Fact]
    public void RejectsFalseRulesOfConjunction()
    {
        var both = And(P, Q);
        RejectsLemma(new Lemma.Conjunction([both, P]));
        RejectsLemma(new Lemma.Conjunction([both, Not(P)]));
        RejectsLemma(new Lemma.Conjunction([both, Not(P), Not(P)]));
        RejectsLemma(new Lemma.Conjunction([both, Not(Q), Not(Q)]));
        RejectsLemma(new Lemma.Conjunction([Not(both), Not(P), Not(Q)]));
    }

    [Fact]
    public void RejectsResolutionThatPicksOneOfTwoCases()
    {
        var both = And(P, Q);
        Lemma either = new Lemma.Conjunction([both, Not(P), Not(Q)]), p = new Lemma.Premise([P]);
        Rejects([P, .. Premises], [either, p, new Lemma.Resolution([both], [either, p]), .. Certificate()]);
    }

    private static IEnumerable<Lemma> Forgeries(Lemma lemma)
    {
        if (lemma is Lemma.Resolution resolution)
        {
            yield return resolution with { Reasons = [] };
            yield return resolution with { Reasons = [.. resolution.Reasons, new Lemma.Premise([])] };
            yield break;
        }

        if (lemma is Lemma.CuttingPlanes planes)
        {
            yield return planes with { Cuts = planes.Cuts[..^1] };
            yield return planes with { Cuts = [.. planes.Cuts[..^1], planes.Cuts[^1] with { FirstFactor = planes.Cuts[^1].FirstFactor + 1 }] };
        }

        foreach (var flipped in lemma.Clause)
        {
            yield return lemma with { Clause = [.. lemma.Clause.Select(formula => formula == flipped ? Not(formula) : formula)] };
        }
    }

    private static List<Lemma> Certificate() => Graph.CertificateOf(Assert.IsAssignableFrom<Lemma>(
        CaseSearch.Refute(Premises, new Model(), new StepBudget(Solver.DefaultSteps, CancellationToken.None))));

    /// <summary>The lemma goes before a valid certificate, so that nothing else can be the reason for refusing.</summary>
    private static void RejectsLemma(Lemma lemma) => Rejects(Premises, [lemma, .. Certificate()]);

    private static void Rejects(IEnumerable<Formula> premises, List<Lemma> certificate) =>
        Assert.Throws<InvalidOperationException>(() => CertificateChecker.Check(premises, certificate));
}
