namespace Dcbpv.Generator.Core;

/// <summary>Finds what the enclosing arms and branches have shown a stuck value to equal.</summary>
internal sealed class RewriteFinder(Evaluator evaluator)
{
    /// <summary>Only rewrites before this one are in use: comparing against a rewrite must not lead back to it.</summary>
    private int horizon = int.MaxValue;

    public Value? Find(Value stuck)
    {
        var rewrites = evaluator.Context.Rewrites;
        var outerHorizon = horizon;
        try
        {
            for (var i = Math.Min(rewrites.Count, outerHorizon) - 1; i >= 0; i--)
            {
                horizon = i;
                if (ReferenceEquals(rewrites[i].Stuck, stuck) || (LookAlike(rewrites[i].Stuck, stuck) && evaluator.Conversion.SameStuck(rewrites[i].Stuck, stuck)))
                {
                    return rewrites[i].Result;
                }
            }

            return null;
        }
        finally
        {
            horizon = outerHorizon;
        }
    }

    private static bool LookAlike(Value left, Value right) => (left, right) switch
    {
        (Value.Global l, Value.Global r) => l.Definition.IsSameAs(r.Definition),
        (Value.Thunk, Value.Thunk) => true,
        (Value.Operate l, Value.Operate r) => l.Operator == r.Operator,
        (Value.Run { Computation.Head: Head.Force { Thunk: Value.Global l } }, Value.Run { Computation.Head: Head.Force { Thunk: Value.Global r } }) => l.Definition.IsSameAs(r.Definition),
        (Value.Run l, Value.Run r) => l.Computation.Head.GetType() == r.Computation.Head.GetType(),
        (Value.Val l, Value.Val r) => l.Constant == r.Constant,
        _ => false,
    };
}
