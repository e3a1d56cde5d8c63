namespace Dcbpv.Tests.Truth.Generation;

/// <summary>Writes types, and the terms inside them.</summary>
internal sealed class SortWriter(Writers w)
{
    public Sort Any(Scope scope) => w.Dice.Weighted(
        (4, Scalar),
        (w.Mix["indexed", 4], () => Indexed(scope)),
        (w.Mix["container", 4], () => Container(scope)),
        (w.Mix["array"], () => new Sort.Container("Array", Number())),
        (w.Mix["pair"], () => new Sort.Pair(Scalar(), w.Dice.OneIn(2) ? Scalar() : Indexed(scope))),
        (w.Mix["proof"] + (scope.Group.IsEmpty ? 0 : 6), () => Proposition(scope)),
        (w.Choosers.Exists(chooser => !chooser.IsComputation) ? 3 : 0, () => Computed(scope)));

    public Sort Container(Scope scope) => new Sort.Container(w.Dice.Pick("Option", "Option", "List"), Item(scope));

    public Sort Number() => w.Dice.Weighted<Sort>((3, () => Sort.Int), (3, () => Sort.Nat), (w.Mix["byte"], () => Sort.Byte));

    public Sort Scalar() => w.Dice.OneIn(3) ? Sort.Bool : Number();

    public Sort Result(Scope scope) => w.Dice.Weighted(
        (6, Number),
        (1, () => Sort.Bool),
        (w.Mix["indexed result", 2], () => Indexed(scope)),
        (w.Mix["any result"], () => Any(scope)));

    /// <summary>Parameters or fields, each of which the later ones may mention.</summary>
    public Source[] Telescope(Scope scope, int count)
    {
        var sources = new List<Source>();
        while (sources.Count < count)
        {
            var sort = sources.Count == 0 && count > 1 && w.Dice.OneIn(2) ? Sort.Nat : Any(scope.With(sources));
            sources.Add(new Source(w.Dice.Fresh(), sort));
        }

        return [.. sources];
    }

    /// <summary>A <c>Nat</c> that is simple enough to meet its like elsewhere.</summary>
    public string Index(Scope scope)
    {
        var known = scope.Variables(Sort.Nat);
        return w.Dice.Weighted(
            (3, () => w.Dice.Pick("0", "1", "2", "3")),
            (w.Mix["index zero"], () => "0"),
            (known.Count > 0 ? 12 : 0, () => w.Dice.Pick(known)),
            (known.Count > 0 ? w.Mix["index sum"] : 0, () => $"({w.Dice.Pick(known)} + 1)"),
            (w.Dice.Depth > 0 ? w.Mix["index term"] / 2 : 0, () => w.Dice.Part(w.Dice.Depth - 1, () => Inside(Sort.Nat, scope))));
    }

    public Sort Proposition(Scope scope) => w.Dice.Weighted<Sort>(
        (2, () => Equation(scope)),
        (3, () => new Sort.Proof(Truism(scope), IsEvident: true)),
        (3, () => new Sort.Proof(Inside(Sort.Bool, scope))));

    /// <summary>A term for a type or a clause. It is never run, so it may call the group without descending.</summary>
    public string Inside(Sort sort, Scope scope)
    {
        var inner = scope with { Effect = null, Needs = [] };
        if (w.Takes("group in type", 9) || w.Dice.OneIn(2))
        {
            inner = inner with { Callees = [.. scope.Group, .. scope.Callees], Group = [] };
        }

        var drop = Math.Max(1, w.Dice.Depth - 1);
        if ((w.Dice.OneIn(3) || w.Takes("call in type", 6)) && w.Dice.Part(w.Dice.Depth, () => w.Calls.AnyResult(inner)) is { } call)
        {
            inner = inner.With(call);
            drop = w.Dice.OneIn(2) ? w.Dice.Depth : drop;
        }

        return w.Guards.Around(w.Dice.Part(drop, () => w.Terms.Bare(sort, inner)), sort, inner);
    }

    private Sort.Equation Equation(Scope scope)
    {
        var left = Inside(Sort.Int, scope);
        return new Sort.Equation(left, w.Dice.OneIn(2) ? left : Inside(Sort.Int, scope));
    }

    /// <summary>A claim that mentions a term, and holds whatever that is.</summary>
    private string Truism(Scope scope)
    {
        var term = Inside(Sort.Int, scope);
        return w.Dice.Pick($"({term} * 0 == 0)", $"({term} == {term})", $"({term} < {term} + 1)", $"({term} > 0 || {term} < 1)");
    }

    private Sort Item(Scope scope) => w.Dice.Weighted(
        (2, Scalar),
        (w.Mix["indexed", 3], () => Indexed(scope)),
        (w.Mix["empty item", 2], () => w.Dice.OneIn(4) ? Sort.Empty : new Sort.Indexed(w.Dice.Pick(w.Families), "0")));

    private Sort.Indexed Indexed(Scope scope) => new(w.Dice.Pick(w.Families), Index(scope));

    private Sort Computed(Scope scope)
    {
        var chooser = w.Dice.Pick(w.Choosers.FindAll(chooser => !chooser.IsComputation));
        var known = scope.Variables(chooser.Parameter.Sort);
        return chooser.At(known.Count > 0 ? w.Dice.Pick(known) : w.Values.Leaf(chooser.Parameter.Sort, scope));
    }
}
