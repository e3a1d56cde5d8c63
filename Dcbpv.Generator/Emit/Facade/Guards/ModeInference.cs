using System.Runtime.CompilerServices;
using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>What the check of a value needs to do with one argument of its family.</summary>
internal enum Mode
{
    /// <summary>Nothing: it is a type, or no promise of a constructor mentions it.</summary>
    Ignored,

    /// <summary>An index that follows from the value, like the length of a vector.</summary>
    Recovered,

    /// <summary>The value can be checked only against it, like the bound of a <c>Fin</c>.</summary>
    Given,
}

/// <summary>Finds modes by trying to write the family's rule, and making one more argument given each time that fails.</summary>
internal static class ModeInference
{
    /// <summary>Shared by all modules, so that none has to go through the families below those that it mentions.</summary>
    private static readonly ConditionalWeakTable<Declaration, Mode[]> Settled = new();

    public static Mode[] Of(Declaration family, CodeUnit unit)
    {
        if (unit.Catalogue.Modes.TryGetValue(family, out var modes) || Settled.TryGetValue(family, out modes))
        {
            return modes;
        }

        // Families that mention each other are settled together, in an order that does not depend on who asks.
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var scratch = unit.ForSurvey();
        var catalogue = scratch.Catalogue;
        var families = catalogue.GroupOf(family).OfType<DataDeclaration>().OrderBy(other => other.Name, StringComparer.Ordinal);
        List<TypeOutline> group = [.. families.Select(catalogue.Outline)];
        group.ForEach(outline => catalogue.Modes[outline.Declaration] = Hopeful(outline));
        while (group.Exists(outline => Demote(outline, scratch)))
        {
        }

        group.ForEach(outline => Settled.GetValue(outline.Declaration, _ => catalogue.Modes[outline.Declaration]));
        return catalogue.Modes[family];
    }

    public static bool IsParameter(TypeOutline outline, int argument) =>
        outline.Declaration is DataDeclaration data && data.Parameters.Contains(data.Arguments[argument]);

    private static Mode[] Hopeful(TypeOutline outline) =>
        [.. outline.Arguments.Select((item, i) => IsParameter(outline, i) || item.Type.IsProposition ? Mode.Ignored : Mode.Recovered)];

    private static bool Demote(TypeOutline outline, CodeUnit unit)
    {
        var modes = unit.Catalogue.Modes[outline.Declaration];
        if (outline.Declaration.Failed || outline.Arguments.All(item => item.Type.HoldsNothing))
        {
            return false;
        }

        foreach (var @case in outline.Cases)
        {
            try
            {
                RuleEmitter.Try(outline, @case, unit);
            }
            catch (RefusalException refusal)
            {
                var positions = Enumerable.Range(0, modes.Length).ToList();
                var recovered = positions.FindAll(i => modes[i] == Mode.Recovered);
                var culprits = positions.Where(i => modes[i] == Mode.Ignored && outline.Arguments[i].Variable == refusal.Missing)
                    .Concat(recovered.Where(i => refusal.Missing is { } missing && Subterms.Mentions(@case.Result[i], missing)))
                    .Concat(recovered);
                if (culprits.ToList() is [var culprit, ..])
                {
                    modes[culprit] = Mode.Given;
                    return true;
                }
            }
        }

        return false;
    }
}
