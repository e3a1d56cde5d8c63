using System.Numerics;

namespace Dcbpv.Generator.Core;

/// <summary>What the enclosing arms and branches have shown stuck values to equal, filed by shape so that a long <c>else if</c> is not searched.</summary>
internal sealed class Rewrites
{
    private readonly List<Equality.Rewrite> all = [];
    private readonly Dictionary<int, List<int>> byShape = [];

    /// <summary>Only rewrites before this one are in use: comparing against a rewrite must not lead back to it.</summary>
    private int horizon = int.MaxValue;

    public IReadOnlyList<Equality.Rewrite> All => all;

    public void Push(Equality.Rewrite rewrite)
    {
        var shape = ShapeOf(rewrite.Stuck);
        (byShape.TryGetValue(shape, out var alike) ? alike : byShape[shape] = []).Add(all.Count);
        all.Add(rewrite);
    }

    public void Pop()
    {
        var alike = byShape[ShapeOf(all[^1].Stuck)];
        alike.RemoveAt(alike.Count - 1);
        all.RemoveAt(all.Count - 1);
    }

    public Value? Find(Value stuck, Evaluator evaluator)
    {
        if (!byShape.TryGetValue(ShapeOf(stuck), out var alike))
        {
            return null;
        }

        var outerHorizon = horizon;
        try
        {
            for (var i = alike.Count - 1; i >= 0; i--)
            {
                var (candidate, result, type) = all[horizon = alike[i]];
                if (horizon < outerHorizon && (ReferenceEquals(candidate, stuck) || evaluator.Conversion.SameStuck(candidate, stuck))
                    && (type is null || (TypeOf(stuck, evaluator) is { } own && evaluator.Subtyping.KeepsEquality(type, own))))
                {
                    return result;
                }
            }

            return null;
        }
        finally
        {
            horizon = outerHorizon;
        }
    }

    private static Value? TypeOf(Value stuck, Evaluator evaluator) => stuck switch
    {
        Value.Thunk thunk => evaluator.Eval(thunk.Term.Type, thunk.Env),
        Value.Global global => evaluator.Eval(global.Definition.Signature.ThunkType()),
        _ => evaluator.TypeOfStuck(stuck),
    };

    /// <summary>A number that convertible stuck values share, and that is cheap to find.</summary>
    private static int ShapeOf(Value stuck) => stuck switch
    {
        Value.Operate operate => (operate.Operator is Operator.LessOrEqual or Operator.Equal or Operator.TextEqual ? operate.Operands.Sum(ShapeOfOperand) : 0) + ((int)operate.Operator << 24),
        Value.Run { Computation.Head: Head.Force { Thunk: Value.Global global } } => ShapeOf(global),
        Value.Run run => run.Computation.Head is Head.Match ? -1 : -2,
        Value.Global global => global.Definition.Name.GetHashCode(),
        _ => 0,
    };

    private static int ShapeOfOperand(Value operand) => ushort.MaxValue & operand switch
    {
        Value.Sum sum => BigInteger.Abs(sum.Polynomial.Constant).GetHashCode() + sum.Polynomial.Summands.Sum(summand => ShapeOfOperand(summand.Atom) & byte.MaxValue),
        Value.Variable variable => variable.Serial & byte.MaxValue,
        Value.Text text => text.Content.GetHashCode(),
        _ => 0,
    };
}
