namespace Dcbpv.Generator.Core;

/// <summary>A row with its aliases unfolded: effects in the order written, each permission once, and what is left unknown.</summary>
internal sealed record FlatRow(IReadOnlyList<EffectValue> Entries, Value? Rest)
{
    public static readonly FlatRow Pure = new([], null);

    public bool IsPure => Entries.Count == 0 && Rest is null;

    /// <summary>It stems from an error, so nothing more should be said about it.</summary>
    public bool IsError => Rest is Value.Error;

    /// <summary>Whether a type may depend on a computation with this row, with no coercion.</summary>
    public bool CannotResume => IsError || (Rest is null && Entries.All(entry => entry.Effect.CannotResume));

    /// <summary>
    /// Whether a computation with this row has only one result. If it may have several, <c>Coerce</c> equates it with the
    /// <c>return</c> of each, so that equal <c>return</c>s need not have equal results.
    /// </summary>
    public bool HasOneResult => Rest is null && Entries.All(entry => entry.Effect.AnswersNothing);

    public static FlatRow Of(Evaluator evaluator, Value row)
    {
        var rest = evaluator.Force(row);
        if (rest is Value.Row { Entries.Length: 0, Rest: null })
        {
            return Pure;
        }

        var entries = new List<EffectValue>();
        while (rest is Value.Row part)
        {
            foreach (var entry in part.Entries)
            {
                if (!entry.Effect.IsPermission || !entries.Exists(earlier => earlier.Effect == entry.Effect))
                {
                    entries.Add(entry);
                }
            }

            if (part.Rest is null)
            {
                return new FlatRow(entries, null);
            }

            rest = evaluator.Force(part.Rest);
        }

        return new FlatRow(entries, rest);
    }

    public bool Permits(EffectDeclaration effect) => IsError || Entries.Any(entry => entry.Effect == effect);

    /// <summary>The occurrences of one effect, innermost first.</summary>
    public List<EffectValue> Occurrences(EffectDeclaration effect) => [.. Entries.Where(entry => entry.Effect == effect)];

    public IEnumerable<EffectDeclaration> Effects() => Entries.Select(entry => entry.Effect).Distinct();

    /// <summary>The row without some of its own entries.</summary>
    public FlatRow Without(IEnumerable<EffectValue> removed)
    {
        var remaining = Entries.ToList();
        foreach (var entry in removed)
        {
            remaining.RemoveAt(remaining.FindIndex(candidate => ReferenceEquals(candidate, entry)));
        }

        return this with { Entries = remaining };
    }

    public Value ToValue() => Entries.Count == 0 && Rest is not null ? Rest : new Value.Row([.. Entries], Rest);
}
