using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Fits the row of what is run into the row of where it stands.</summary>
internal sealed class EffectRules(Elaborator elaborator)
{
    /// <summary>Runs something with this row here, and gives the routings that its operations need.</summary>
    public Routing[] Use(Value row, string what, Span span, Scope scope)
    {
        var embedding = Embed(row, scope.Allowed);
        if (embedding.Missing is { } missing)
        {
            throw new ElaborationException(Complaint(row, missing, what, span, scope));
        }

        scope.Tally.Use(elaborator.Flatten(embedding.Routings.Length == 0 ? row : scope.Allowed));
        return embedding.Routings;
    }

    /// <summary>An effect that is in scope once says what its arguments are, before the call's own are checked.</summary>
    public void HintArguments(Value row, Scope scope)
    {
        var (inner, outer) = (elaborator.Flatten(row), elaborator.Flatten(scope.Surrounding));
        foreach (var entry in inner.Entries.Where(entry => entry.Arguments.Length > 0))
        {
            if (outer.Occurrences(entry.Effect) is [var only])
            {
                elaborator.Unifier.Hint(() => elaborator.Unifier.Equal(entry.Arguments, only.Arguments));
            }
        }
    }

    /// <summary>Takes the unknown rest of a row, if it has one, to be what is left of another.</summary>
    public void CloseOver(Value row, Value surrounding)
    {
        var inner = elaborator.Flatten(row);
        if (inner.Rest is Value.Flexible { Meta: Unknown { IsReserved: false } } && !(Embed(row, surrounding).Missing is null && elaborator.Flatten(row).Rest is not Value.Flexible))
        {
            elaborator.Unifier.Hint(() => elaborator.Unifier.Equal(elaborator.Flatten(row).Rest ?? Value.Pure, surrounding));
        }
    }

    /// <summary><c>mask E { M }</c>.</summary>
    public Term Mask(Expr.Mask mask, Value expected, Scope scope)
    {
        var allowed = elaborator.Flatten(scope.Allowed);
        var hidden = Masked(mask.Effect, allowed, scope);
        var inner = allowed.Without(hidden);
        var routings = hidden.Select(entry => entry.Effect).Distinct().Select(effect =>
        {
            var occurrences = allowed.Occurrences(effect);
            var kept = Enumerable.Range(0, occurrences.Count).Where(i => !hidden.Exists(entry => ReferenceEquals(entry, occurrences[i]))).ToArray();
            var shift = occurrences.Count - kept.Length;
            return new Routing(effect, [.. kept.TakeWhile((target, i) => target != i + shift)], shift);
        });
        scope.Tally.UseAll();
        return new Term.Mask([.. routings], elaborator.Quote(inner.ToValue()), elaborator.Computations.Check(mask.Body, expected, scope.Within(inner.ToValue())), elaborator.Quote(expected));
    }

    /// <summary>The occurrences that a mask hides. An effect's bare name means its innermost one, whatever the arguments.</summary>
    private List<EffectValue> Masked(Expr effect, FlatRow allowed, Scope scope)
    {
        var named = elaborator.Calls.EffectNamed(effect, scope);
        var written = named is null ? elaborator.Flatten(elaborator.Eval(elaborator.Types.Row(effect, scope))) : new FlatRow([new EffectValue(named, [])], null);
        var hidden = new List<EffectValue>();
        foreach (var entry in written.Entries)
        {
            var found = allowed.Without(hidden).Occurrences(entry.Effect)
                .Find(candidate => !entry.Effect.IsPermission && (named is not null || elaborator.Unifier.Attempt(() => elaborator.Unifier.Equal(entry.Arguments, candidate.Arguments))));
            hidden.Add(found ?? throw NothingToMask(new Value.Row([entry], null)));
        }

        return written.Rest is { } variable ? throw NothingToMask(variable) : hidden;

        ElaborationException NothingToMask(Value missing) => new(
            written.IsError || allowed.IsError ? null
            : HiddenBy(missing, "This 'mask'", effect.Span, scope) ?? EffectErrors.NotMaskable(effect.Span, elaborator.Show(missing), elaborator.Show(scope.Allowed)));
    }

    private Embedding Embed(Value inner, Value outer) => new RowEmbedding(elaborator.Evaluator, elaborator.Unifier).Embed(inner, outer);

    private Problem Complaint(Value row, Value missing, string what, Span span, Scope scope)
    {
        // An effect that is allowed, but not as often as it is needed, makes sense only with the whole row.
        var lacking = elaborator.Flatten(missing).Entries.Select(entry => entry.Effect).FirstOrDefault();
        missing = lacking is not null && elaborator.Flatten(row).Occurrences(lacking).Count > 1 ? row : missing;
        var effect = elaborator.Printer.Show(missing);
        var isValueDue = scope.Hoisting is { } statement && !ReferenceEquals(statement.Row, scope.Allowed);
        var canBeHandled = lacking is { IsPermission: false };
        return scope.IsStatic ? EffectErrors.NotTotal(span, what, effect)
            : isValueDue && Embed(missing, scope.Hoisting?.Row ?? Value.Pure).Missing is null ? EffectErrors.WithoutDo(span, what, effect)
            : scope.HandledOutside.Contains(lacking) && HiddenBy(missing, what, span, scope) is null ? EffectErrors.OutsideOwnHandler(span, what, effect)
            : HiddenBy(missing, what, span, scope) ?? EffectErrors.NotInRow(span, what, effect, elaborator.Printer.Show(scope.Surrounding), canBeHandled);
    }

    private Problem? HiddenBy(Value missing, string what, Span span, Scope scope) =>
        scope.Hidden is not var (construct, row) || Embed(missing, row).Missing is not null ? null
        : construct.Length == 0 ? EffectErrors.WithoutDo(span, what, elaborator.Printer.Show(missing))
        : EffectErrors.InsideValueWithoutDo(span, what, elaborator.Printer.Show(missing), construct);
}
