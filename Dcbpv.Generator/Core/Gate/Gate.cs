namespace Dcbpv.Generator.Core;

/// <summary>
/// The one way into the environment. It finds the cycles among some declarations itself, through every subterm, and admits each
/// cycle that passes all its checks and leans only on what has been admitted.
/// </summary>
internal static class Gate
{
    /// <param name="declarations">Finished declarations, in any order. Those that hold an error are never admitted.</param>
    /// <param name="isPlus">Whether the rules of dCBPV+ are allowed.</param>
    /// <param name="run">Runs the checks, in any order or side by side. One that is not run has not passed.</param>
    public static void Admit(IReadOnlyList<Declaration> declarations, bool isPlus, Action<List<GroupCheck>> run)
    {
        var mentions = declarations.ToDictionary(declaration => declaration, declaration => new Mentions(declaration));
        var (cycles, candidates) = (new List<(List<Declaration> Members, List<GroupCheck> Checks)>(), new HashSet<Declaration>());
        foreach (var cycle in Cycles(declarations, declaration => mentions[declaration].Named))
        {
            candidates.UnionWith(cycle);
            if (cycle.TrueForAll(member => !member.Failed && !mentions[member].HasGap && mentions[member].Named.All(named => named.IsAdmitted || candidates.Contains(named))))
            {
                cycles.Add((cycle, ChecksOf(cycle, mentions, isPlus)));
            }
            else
            {
                candidates.ExceptWith(cycle);
            }
        }

        run([.. cycles.SelectMany(cycle => cycle.Checks)]);
        foreach (var (members, checks) in cycles)
        {
            var outside = members.SelectMany(member => mentions[member].Named).Except(members);
            var isSound = checks.TrueForAll(check => check.HasPassed) && outside.All(named => named.IsAdmitted);
            members.ForEach(member => member.IsAdmitted = isSound);
        }
    }

    /// <summary>
    /// A cycle through a data type or an effect is checked in stages, each of which may compute with the earlier ones. An alias that
    /// a data type needs comes before it; a definition that takes the data apart comes after it.
    /// </summary>
    private static List<GroupCheck> ChecksOf(List<Declaration> cycle, Dictionary<Declaration, Mentions> mentions, bool isPlus)
    {
        var types = cycle.FindAll(IsType);
        IEnumerable<Declaration> Needs(Declaration member) =>
            mentions[member].Named.Where(named => IsType(member) || !IsType(named) || mentions[member].Opened.Contains(named));
        var stages = types.Count == 0 ? [cycle] : Cycles([.. types, .. cycle.Except(types)], Needs)
            .SelectMany(knot => Cycles([.. knot.OrderBy(member => !IsType(member))], member => IsType(member) ? [] : Needs(member)))
            .ToList();
        var (checks, waiting) = (new List<GroupCheck>(), new HashSet<Declaration>(cycle));
        var typeCycle = types.Count == 0 || (cycle.Count == 1 && !mentions[cycle[0]].Named.Contains(cycle[0])) ? null : new TypeCycle(cycle);
        foreach (var stage in stages)
        {
            stage.Sort((left, right) => left.Origin.Span.Start.CompareTo(right.Origin.Span.Start));
            stage.OfType<Definition>().ToList().ForEach(definition => definition.IsRecursive |= stage.Count > 1 || mentions[definition].Named.Contains(definition));
            checks.Add(new GroupCheck(stage, [.. waiting], typeCycle, isPlus));
            waiting.ExceptWith(stage);
        }

        return typeCycle is null ? checks : [.. checks, new GroupCheck([], [], typeCycle, isPlus)];
    }

    private static bool IsType(Declaration declaration) => declaration is DataDeclaration or EffectDeclaration;

    private static List<List<Declaration>> Cycles(IReadOnlyList<Declaration> among, Func<Declaration, IEnumerable<Declaration>> next)
    {
        var own = new HashSet<Declaration>(among);
        return among.Count == 1 ? [[among[0]]] : StronglyConnected.Components(among, declaration => next(declaration).Where(own.Contains));
    }
}
