using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>Reads off a type the little that run-time code depends on. All data counts as a class here.</summary>
internal sealed class TypeReader(CancellationToken token)
{
    public Representation ValueType(Term type)
    {
        token.ThrowIfCancellationRequested();
        return type switch
        {
            Term.Primitive { Kind: PrimitiveType.Nat or PrimitiveType.Int } or Term.Sigma { Items.Length: 0 } => Representation.Number,
            Term.Primitive { Kind: PrimitiveType.String } => Representation.Text,
            Term.Sigma => Representation.Tuple,
            Term.U => Representation.Thunk,
            Term.Data data => new Representation(RepresentationKind.Data, data.Declaration),
            _ => Representation.Uniform,
        };
    }

    public Representation ResultType(Term type) => type is Term.F returner ? ValueType(returner.Result) : Representation.Uniform;

    public EffectSet Row(Term row)
    {
        token.ThrowIfCancellationRequested();
        return row is Term.Row { Rest: null } closed ? EffectSet.Of(closed.Effects.Select(use => use.Effect)) : EffectSet.Any;
    }

    public EffectSet ThunkRow(Term type) => type is Term.U { Body: Term.Uses uses } ? Row(uses.Effects) : EffectSet.Any;
}
