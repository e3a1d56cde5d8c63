using Dcbpv.Tests.Theorems.Generation;

namespace Dcbpv.Tests.Truth.Generation;

/// <summary>The parts of the grammar, which call each other, and the declarations that they share.</summary>
internal sealed class Writers(Dice dice, Mix mix)
{
    public Dice Dice { get; } = dice;

    public Mix Mix { get; } = mix;

    public List<Family> Families { get; } = [Family.Fin];

    public List<TypeChooser> Choosers { get; } = [];

    public List<Callee> Operations { get; } = [];

    public SortWriter Sorts => new(this);

    public TermWriter Terms => new(this);

    public ValueWriter Values => new(this);

    public UseWriter Uses => new(this);

    public GuardWriter Guards => new(this);

    public MatchWriter Matches => new(this);

    public CallWriter Calls => new(this);

    public HandlerWriter Handlers => new(this);

    public DefWriter Defs => new(this);

    /// <summary>Whether to take a rule, as most programs do <paramref name="usual"/> times in twelve.</summary>
    public bool Takes(string rule, int usual) => Dice.Below(12) < Mix[rule, usual];

    /// <summary>Picks with a lean towards the first, so that what has just been bound gets used.</summary>
    public T PickEarly<T>(IReadOnlyList<T> items) => items[Dice.OneIn(2) ? 0 : Dice.Below(items.Count)];
}
