namespace Dcbpv.Generator.Core;

/// <summary>How a row sits inside another: the routings that its operations need, or the part of it that has no place there.</summary>
internal sealed record Embedding(Routing[] Routings, Value? Missing);

/// <summary>Row containment. Each effect goes to the innermost free occurrence with equal arguments, and a row variable to itself.</summary>
internal sealed class RowEmbedding(Evaluator evaluator, Conversion conversion)
{
    private static readonly Embedding Unchanged = new([], null);

    public Embedding Embed(Value innerRow, Value outerRow)
    {
        var (inner, outer) = (FlatRow.Of(evaluator, innerRow), FlatRow.Of(evaluator, outerRow));
        if (inner.IsPure || inner.IsError || outer.IsError)
        {
            return Unchanged;
        }

        var places = new List<EffectValue>();
        var homeless = new List<EffectValue>();
        var hasRoom = inner.Effects().All(effect => inner.Occurrences(effect).Count <= outer.Occurrences(effect).Count);
        foreach (var entry in hasRoom && PlaceAll(inner.Entries, outer, places) ? [] : inner.Entries)
        {
            var place = outer.Without(places).Occurrences(entry.Effect).Find(free => conversion.Attempt(() => conversion.Equal(entry.Arguments, free.Arguments)));
            (place is null ? homeless : places).Add(place ?? entry);
        }

        var sameRest = inner.Rest is not null && outer.Rest is not null && evaluator.Conversion.Equal(inner.Rest, outer.Rest);
        var left = new FlatRow(homeless, sameRest ? null : inner.Rest);

        // An unknown rest takes up whatever is left over on the other side.
        if (homeless.Count == 0 && left.Rest is Value.Flexible unknownInner)
        {
            return Retry(unknownInner, outer.Without(places.Where(place => !place.Effect.IsPermission)).ToValue());
        }

        if (!left.IsPure)
        {
            return outer.Rest is Value.Flexible unknownOuter && !sameRest
                ? Retry(unknownOuter, left.ToValue())
                : new Embedding([], homeless.Count > 0 ? new Value.Row([homeless[0]], null) : left.Rest);
        }

        return new Embedding([.. outer.Effects().Where(effect => !effect.IsPermission).Select(RoutingOf).OfType<Routing>()], null);

        Embedding Retry(Value.Flexible unknown, Value row) =>
            conversion.Equal(unknown, row) && unknown.Meta.Solution is not null ? Embed(innerRow, outerRow) : new Embedding([], row);

        Routing? RoutingOf(EffectDeclaration effect)
        {
            var available = outer.Occurrences(effect);
            int[] targets = [.. places.Where(place => place.Effect == effect).Select(place => available.FindIndex(entry => ReferenceEquals(entry, place)))];
            var shift = inner.Rest is null ? 0 : available.Count - targets.Length;
            return shift == 0 && targets.SequenceEqual(Enumerable.Range(0, targets.Length)) ? null : new Routing(effect, targets, shift);
        }
    }

    /// <summary>Finds a place for every entry, if it can. An occurrence whose arguments are still unknown may have to be left for a later one.</summary>
    private bool PlaceAll(IReadOnlyList<EffectValue> entries, FlatRow outer, List<EffectValue> places)
    {
        evaluator.Budget.Step();
        return places.Count == entries.Count || outer.Without(places).Occurrences(entries[places.Count].Effect).Exists(free => conversion.Attempt(() =>
        {
            var entry = entries[places.Count];
            places.Add(free);
            return (conversion.Equal(entry.Arguments, free.Arguments) && PlaceAll(entries, outer, places)) || Unplace();
        }));

        bool Unplace()
        {
            places.RemoveAt(places.Count - 1);
            return false;
        }
    }
}
