using Dcbpv.Tests.Theorems.Generation;

namespace Dcbpv.Tests.Theorems;

public class GeneratorTests
{
    private static readonly string[] Operations = ["print", "choose", "error", "read", "write"];

    [Fact]
    public void RunsReachEveryFeature()
    {
        HashSet<string> missing =
        [
            "calls append", "calls nth", "calls share", "calls cast", "calls measure", "calls traverse", "calls drain", "match on refl", "dependent pair",
            .. Operations.Select(name => $"hardware {name}"), .. Operations.Concat(["ask", "flip", "give", "stop", "make", "pick"]).Select(name => $"handled {name}"),
            "Mu", "Diverge", "Mask", "Project", "row polymorphism", "the same effect twice", "passes over a handler of its effect",
            "0 state variables", "1 state variables", "2 state variables", "handler at a function type", "thunk made in a loop",
            "resumes never", "resumes once", "resumes not last", "resumes many times", "resumes many times across handler state",
            "resumes after its handler has returned", "resumes under another handler", "ends as Returned", "ends as Error", "ends as Overflow",
        ];

        for (var seed = 1; seed <= 600 && missing.Count > 0; seed++)
        {
            missing.ExceptWith(Specimen.IfAccepted(ProgramWriter.Write(new Dice(seed), seed)) is { } specimen ? Features.Of(specimen) : []);
        }

        Assert.Empty(missing);
    }

    [Fact]
    public void ChoicesMakeADifference() => Assert.Contains(Enumerable.Range(1, 200), seed =>
        ProgramWriter.Write(new Dice(seed), seed) is var program && program.Row.Has("Choice") && new Specimen(program).Entry is var entry
        && Specimen.Observe(Specimen.Run(entry, _ => 0)) != Specimen.Observe(Specimen.Run(entry, count => count - 1)));

    [Fact]
    public void ShrinkingKeepsTheFaultAndTheType()
    {
        static bool Masks(GeneratedProgram program) => program.Text.Contains("mask", StringComparison.Ordinal);
        var (seed, large) = Enumerable.Range(1, 200).Select(seed => (seed, program: ProgramWriter.Write(new Dice(seed), seed))).First(found => Masks(found.program) && found.program.Text.Length > 2_000);

        var small = Shrinker.Shrink(seed, dice => ProgramWriter.Write(dice, seed), Masks, mostTrials: 400);

        Assert.True(Masks(new Specimen(small).Program));
        Assert.InRange(small.Text.Length, 1, large.Text.Length / 3);
    }
}
