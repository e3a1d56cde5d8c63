using Dcbpv.Tests.Theorems.Generation;

namespace Dcbpv.Tests.Truth.Generation;

/// <summary>Writes a module: types, then defs that are mostly well typed, then claims that are mostly false.</summary>
internal sealed class ProgramWriter(Writers w)
{
    private const int Claims = 4;

    /// <summary>A longer program takes the time of many short ones, and is seldom accepted.</summary>
    private const int Longest = 2_000;

    private readonly List<string> lines = [];
    private Scope top = new();

    public static string Write(Dice dice, int seed)
    {
        var mix = new Mix(seed);
        for (var depth = dice.Pick(1, 1, 1, 2, 2, 2, 2, 3); ; depth = Math.Max(1, depth - 1))
        {
            if (dice.Root(depth, new ProgramWriter(new Writers(dice, mix)).Module) is { Length: <= Longest } program)
            {
                return program;
            }
        }
    }

    private string Module()
    {
        // These are declared before the types and defined after them, so that each may mention the other.
        Callee[] early = w.Takes("def in declaration", w.Mix.IsWild ? 6 : 2) ? Signatures(1) : [];
        DeclareTypes(top with { Callees = [.. early] });
        if (early.Length > 0)
        {
            Define(early, isRecursive: !w.Dice.OneIn(4));
        }

        foreach (var chooser in w.Choosers)
        {
            var parameter = chooser.Parameter with { Text = w.Dice.Fresh() };
            var maker = new Callee(w.Dice.Fresh("make"), [parameter], new Sort.Computed(chooser, parameter.Text));
            Define([maker], isRecursive: false, drop: w.Dice.Depth);
        }

        for (var groups = w.Mix.IsWild ? 3 : w.Dice.Pick(1, 1, 2); groups > 0; groups--)
        {
            var isRecursive = w.Mix.IsWild || w.Takes("recursion", 3);
            Define(Signatures(isRecursive ? w.Dice.Pick(1, 2, 2) : 1), isRecursive);
        }

        // The defs of a wild program are claims enough.
        for (var i = 0; i < (w.Mix.IsWild ? 0 : Claims); i++)
        {
            // The shrinker drops a claim by taking its depth away.
            lines.AddRange(w.Dice.Part<string[]>(w.Dice.Depth - 1, () => w.Dice.Depth == 0 ? [] : [new ClaimWriter(w).Claim(top)]));
        }

        return string.Join("\n", lines);
    }

    private void DeclareTypes(Scope scope)
    {
        var types = new TypeDeclarationWriter(w);
        if (w.Takes("data", 5))
        {
            lines.Add(w.Dice.Part(0, () => types.Data(scope)));
        }

        if (w.Takes("computed type", 3))
        {
            lines.Add(types.Chooser());
        }

        if (w.Takes("effect", 2))
        {
            lines.Add(w.Dice.Part(0, () => types.Effect(scope)));
        }
    }

    /// <summary>The types of each may call those before it.</summary>
    private Callee[] Signatures(int count)
    {
        var group = new List<Callee>();
        while (group.Count < count)
        {
            var effect = w.Operations.Count > 0 && count == 1 && w.Dice.OneIn(4) ? w.Operations[0].Effect : null;
            group.Add(w.Dice.Part(0, () => w.Defs.Signature(w.Dice.Fresh("f"), top with { Group = [.. group] }, effect)));
        }

        return [.. group];
    }

    private void Define(Callee[] defs, bool isRecursive, int drop = 0)
    {
        if (isRecursive)
        {
            w.Defs.Measure(defs, top);
        }

        lines.AddRange(defs.Select(def => w.Dice.Part(drop, () => w.Defs.Def(def, isRecursive ? defs : [], top))));

        // A def that calls a refused one is refused with it, and so tests nothing.
        if (!isRecursive || !w.Mix.IsWild)
        {
            top = top with { Callees = [.. defs, .. top.Callees] };
        }
    }
}
