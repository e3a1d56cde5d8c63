using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Lowering;

/// <summary>Reads off a type the little that run-time code depends on. All data counts as a class here.</summary>
internal sealed class TypeReader(CancellationToken token)
{
    /// <summary>A type that takes longer to show its shape counts as unknown. This is no setting, since all modules must agree.</summary>
    private static readonly Limits Effort = new(EvaluationSteps: 100_000);

    public Representation ValueType(Term type) => type switch
    {
        // Most types are evident, and their arguments may be large.
        Term.Primitive { Kind: PrimitiveType.Int } => Representation.Number,
        Term.Data data => new Representation(RepresentationKind.Data, data.Declaration),
        _ => Read(type, (_, value) => ShapeOf(value), Representation.Uniform),
    };

    public Representation ResultType(Term type) => type is Term.F evident
        ? ValueType(evident.Result)
        : Read(type, (evaluator, value) => value is Value.F returner ? ShapeOf(evaluator.Force(returner.Result)) : Representation.Uniform, Representation.Uniform);

    /// <summary>Whether a computation of this type is sure to return a value, rather than pop an argument.</summary>
    public bool Returns(Term type) => Read(type, (_, value) => value is Value.F, false);

    public EffectSet Row(Term row) => row is Term.Row { Effects.Length: 0, Rest: null }
        ? EffectSet.None
        : Read(row, (evaluator, value) => EffectsOf(FlatRow.Of(evaluator, value)), EffectSet.Any);

    public EffectSet ThunkRow(Term type) =>
        Read(type, (evaluator, value) => value is Value.U thunk ? EffectsOf(ThunkTypes.RowOf(evaluator, thunk)) : EffectSet.Any, EffectSet.Any);

    /// <summary>The row of a thunk type, or null if it does not show.</summary>
    public FlatRow? RowOf(Term type) => Read<FlatRow?>(type, (evaluator, value) => value is Value.U thunk ? ThunkTypes.RowOf(evaluator, thunk) : null, null);

    private static EffectSet EffectsOf(FlatRow row) => row.Rest is null ? EffectSet.Of(row.Effects()) : EffectSet.Any;

    private static Representation ShapeOf(Value type) => type switch
    {
        Value.Primitive { Kind: not (PrimitiveType.String or PrimitiveType.Effects) } or Value.Sigma { Items.Length: 0 } => Representation.Number,
        Value.Primitive { Kind: PrimitiveType.String } => Representation.Text,
        Value.Sigma => Representation.Tuple,
        Value.U => Representation.Thunk,
        Value.Data data => new Representation(RepresentationKind.Data, data.Declaration),
        _ => Representation.Uniform,
    };

    private T Read<T>(Term type, Func<Evaluator, Value, T> read, T unknown)
    {
        try
        {
            var evaluator = new Evaluator(new Budget(Effort, token));
            return read(evaluator, evaluator.Force(evaluator.Eval(type)));
        }
        catch (LimitException)
        {
            return unknown;
        }
    }
}
