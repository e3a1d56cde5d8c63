namespace Dcbpv.Generator.Core;

internal sealed record SlotArm(SlotPattern Pattern, Code Body)
{
    public Constructor? OnlyTests { get; } = Pattern.OnlyTests;
}

/// <summary>The arms of a match in a <see cref="Routine"/>. Those at the start that only test for a constructor are found by its tag.</summary>
internal sealed class SlotArms
{
    private readonly SlotArm[] arms;
    private readonly SlotArm?[] byTag;

    public SlotArms(SlotArm[] arms)
    {
        this.arms = arms;
        byTag = new SlotArm?[arms.FirstOrDefault()?.OnlyTests?.Data.Constructors.Length ?? 0];
        for (var i = 0; i < arms.Length && arms[i].OnlyTests?.Tag is { } tag && tag < byTag.Length; i++)
        {
            byTag[tag] ??= arms[i];
        }
    }

    /// <summary>The body of the first arm that fits, with its variables bound, or null if only the machine can tell.</summary>
    public Code? Choose(Value value, Slot[] slots) =>
        value is Value.Construct { Constructor: var constructor } data && constructor.Tag < byTag.Length && byTag[constructor.Tag] is { } arm && ReferenceEquals(arm.OnlyTests, constructor)
            ? Bound(arm, data, slots)
            : Search(value, slots);

    private static Code Bound(SlotArm arm, Value.Construct value, Slot[] slots)
    {
        arm.Pattern.Bind(value, slots);
        return arm.Body;
    }

    private Code? Search(Value value, Slot[] slots)
    {
        foreach (var arm in arms)
        {
            if (arm.Pattern.Fits(value, slots) is var fits && fits != false)
            {
                return fits is null ? null : arm.Body;
            }
        }

        return null;
    }
}
