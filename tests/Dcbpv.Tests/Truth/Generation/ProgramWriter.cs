using Dcbpv.Tests.Theorems.Generation;

namespace Dcbpv.Tests.Truth.Generation;

/// <summary>Writes a module, a declaration a line: types, then defs that are mostly well typed, then claims that are mostly false.</summary>
internal sealed class ProgramWriter(Writers w)
{
    private const int Claims = 4;

    private readonly List<string> lines = [];
    private Scope top = new();

    public static string Write(Dice dice, int seed) =>
        dice.Root(dice.Pick(1, 2, 2, 3), new ProgramWriter(new Writers(dice, new Mix(seed))).Module);

    private string Module()
    {
        // These are declared before the types and defined after them, so that each may mention the other.
        Callee[] early = w.Takes("def in declaration", 3) ? Signatures(1) : [];
        DeclareTypes(top with { Callees = [.. early] });
        if (early.Length > 0)
        {
            Define(early, isRecursive: w.Dice.OneIn(2));
        }

        foreach (var chooser in w.Choosers)
        {
            var parameter = chooser.Parameter with { Text = w.Dice.Fresh() };
            Define([new Callee(w.Dice.Fresh("make"), [parameter], new Sort.Computed(chooser, parameter.Text))], isRecursive: false, drop: 2);
        }

        for (var groups = w.Dice.Pick(1, 1, 2); groups > 0; groups--)
        {
            var isRecursive = w.Takes("recursion", 3);
            Define(Signatures(isRecursive ? w.Dice.Pick(1, 2) : 1), isRecursive);
        }

        for (var i = 0; i < Claims; i++)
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

        if (w.Takes("computed type", 2))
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
        top = top with { Callees = [.. defs, .. top.Callees] };
    }
}
