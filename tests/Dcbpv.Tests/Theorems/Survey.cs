using Dcbpv.Tests.Theorems.Generation;

namespace Dcbpv.Tests.Theorems;

/// <summary>Tries claims on generated programs, and shrinks those that break one.</summary>
internal sealed class Survey<TProgram>(Func<Dice, int, TProgram> generate, int mostShrinks = 400)
    where TProgram : notnull
{
    private const int MostReports = 4;

    private readonly List<(string Claim, string Kind, int Seed, string Report)> failures = [];

    public TProgram Program(int seed) => generate(new Dice(seed), seed);

    /// <summary>Says whether <paramref name="check"/> passes. If not, it tries <paramref name="again"/> on smaller programs.</summary>
    public bool Try(string claim, int seed, Action check, Action<TProgram> again)
    {
        if (Failure(check) is not { } failure)
        {
            return true;
        }

        var (kind, report) = (Kind(failure), "");
        if (failures.Count(known => known.Claim == claim && known.Report != "") < MostReports && !failures.Exists(known => known.Claim == claim && known.Kind == kind))
        {
            var small = Shrinker.Shrink(seed, dice => generate(dice, seed), program => Failure(() => again(program)) is { } other && Kind(other) == kind, mostShrinks);
            report = $"Seed {seed}: {Failure(() => again(small)) ?? failure}\n{small}\n";
        }

        failures.Add((claim, kind, seed, report));
        return false;
    }

    /// <summary>Tries a claim that is cheaper for many programs at once, halving a batch that fails.</summary>
    public void TryTogether(string claim, int[] seeds, Action<TProgram[]> check)
    {
        if (seeds is [var seed])
        {
            Try(claim, seed, () => check([Program(seed)]), program => check([program]));
        }
        else if (Failure(() => check([.. seeds.Select(Program)])) is { } failure)
        {
            var known = failures.Count;
            Array.ForEach([seeds[..(seeds.Length / 2)], seeds[(seeds.Length / 2)..]], half => TryTogether(claim, half, check));
            failures.AddRange(failures.Count > known ? [] : [(claim, Kind(failure), seeds[0], $"Only in a batch of {seeds.Length}: {failure}\n")]);
        }
    }

    public void AssertHolds(int usualCount, Action<TProgram> check)
    {
        foreach (var seed in Effort.Seeds(usualCount))
        {
            Try("", seed, () => check(Program(seed)), check);
        }

        AssertHolds("");
    }

    public void AssertHolds(string claim)
    {
        var found = failures.FindAll(failure => failure.Claim == claim);
        var kinds = found.GroupBy(failure => failure.Kind, failure => failure.Seed).Select(seeds => $"{seeds.Count()} of '{seeds.Key}', at seeds {string.Join(", ", seeds.Take(5))}\n");
        Assert.True(found.Count == 0, string.Concat(kinds.Concat(found.Select(failure => failure.Report))));
    }

    private static string? Failure(Action check)
    {
        try
        {
            check();
            return null;
        }
        catch (Exception failure)
        {
            return failure is Xunit.Sdk.XunitException ? failure.Message : string.Join("\n", $"{failure}".Split('\n').Take(6));
        }
    }

    /// <summary>Enough of a message to keep a shrinking program from drifting to another fault.</summary>
    private static string Kind(string failure) => string.Join(" ", failure.Split('\n')[0].Split(' ').Take(3).TakeWhile(word => !word.StartsWith('\'') && !word.Contains('(')));
}
