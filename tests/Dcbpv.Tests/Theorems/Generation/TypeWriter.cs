namespace Dcbpv.Tests.Theorems.Generation;

/// <summary>Picks types, which may depend on the variables in scope.</summary>
internal sealed class TypeWriter(Dice dice)
{
    public Ty Any(Scope scope, int depth = 2)
    {
        Ty Inner() => Any(scope, depth - 1);
        var compound = Math.Min(depth, 1);
        var (lengths, codes) = (scope.Of(Ty.Nat), scope.Of(Ty.Code));
        return dice.Weighted<Ty>(
            (12, () => Ty.Int),
            (6, () => dice.Pick(Ty.Nat, Ty.Nat, Ty.Bool, Ty.String, Ty.String, Ty.Unit, Ty.Shape, Ty.Code, Ty.Tagged, new Ty.Fin("3"))),
            (1, () => dice.Pick(Ty.Char, Ty.Double, Ty.Decimal)),
            (codes.Count > 0 ? 6 : 0, () => new Ty.El(dice.Pick(codes))),
            (2 * compound, () => new Ty.Pair(Inner(), Inner())),
            (2 * compound, () => new Ty.List(Inner())),
            (compound, () => new Ty.Option(Inner())),
            (compound, () => new Ty.Sized(Inner())),
            (2 * compound, () => new Ty.Vec(Inner(), lengths.Count > 0 && dice.OneIn(2) ? dice.Pick(lengths) : null, dice.Below(3))),
            (5 * compound, () => new Ty.Thunk(Computation(scope, depth - 1), dice.OneIn(4) ? PartOf(scope.Row) : scope.Row)));
    }

    public CTy Computation(Scope scope, int depth) => dice.Weighted<CTy>(
        (3, () => new CTy.F(Any(scope, Math.Max(depth, 0)))),
        (depth < 0 ? 0 : 3, () => new CTy.Arrow(Any(scope, depth), Computation(scope, depth - 1))),
        (depth < 0 ? 0 : 1, () => new CTy.Interface(Computation(scope, depth - 1), Computation(scope, depth - 1))));

    public Row PartOf(Row row) => new([.. row.Effects.Where(_ => dice.OneIn(2))], dice.OneIn(2) ? row.Variable : null);
}
