namespace Dcbpv.Generator.Lowering;

/// <summary>Finds what each procedure may perform, which after inlining is often less than its row says.</summary>
internal sealed class EffectAnalysis
{
    private readonly Dictionary<Procedure, EffectSet> known = [];
    private readonly bool pastInnermost;

    /// <param name="mentions">The procedures to analyse.</param>
    /// <param name="pastInnermost">Whether to count only operations that may pass over the innermost handler of their effect.</param>
    public EffectAnalysis(CallGraph mentions, bool pastInnermost = false)
    {
        this.pastInnermost = pastInnermost;
        foreach (var component in mentions.Components)
        {
            foreach (var procedure in component)
            {
                known[procedure] = procedure.Body is null ? procedure.Bound : EffectSet.None;
            }

            bool grew;
            do
            {
                grew = component.Aggregate(false, (any, procedure) => Widen(procedure) || any);
            }
            while (grew && mentions.IsOnCycle(component[0]));
        }
    }

    public EffectSet Of(Procedure procedure) => known.TryGetValue(procedure, out var effects) ? effects : procedure.Bound;

    public EffectSet Of(Op op) => op switch
    {
        Op.Closure => EffectSet.None,
        Op.Force force => force.Effects,
        Op.Perform perform => pastInnermost ? EffectSet.None : EffectSet.Of([perform.Operation.Effect]),
        Op.Masked masked when pastInnermost => Of(masked.Target).Union(EffectSet.Of(masked.Routings.Select(routing => routing.Effect))),
        Op.Unwind unwind => unwind.Effects,
        Op.Resume resume => resume.Handler.Bound,
        Op.Handle handle => op.Mentions.Aggregate(EffectSet.None, (all, part) => all.Union(Of(part))).Intersect(handle.Handler.Bound),
        Op.Invoke invoke => Of(invoke.Target),
        _ => EffectSet.None,
    };

    private bool Widen(Procedure procedure)
    {
        if (procedure.Bound.IsEmpty)
        {
            return false;
        }

        var effects = EffectSet.None;
        procedure.Body?.Visit((instruction, _) => effects = effects.Union(Of(instruction.Op)));
        effects = effects.Intersect(procedure.Bound);
        var grew = !known[procedure].Covers(effects);
        known[procedure] = known[procedure].Union(effects);
        return grew;
    }
}
