namespace Dcbpv.Runtime;

/// <summary>Handles the prelude's effect <c>Choice</c>.</summary>
public interface IChoice
{
    /// <summary>Picks a number below <paramref name="n"/>. For no alternatives it has to throw.</summary>
    Fin Choose(long n);
}

/// <summary>Picks each alternative with the same chance.</summary>
/// <param name="random">The source of randomness; give it a seed for runs that repeat.</param>
public sealed class RandomChoice(Random random) : IChoice
#if NET
    , IChoiceAsync
#endif
{
    private readonly Random random = random ?? throw new ArgumentNullException(nameof(random));

    /// <summary>Uses a new <see cref="Random"/>.</summary>
    public RandomChoice() : this(new Random())
    {
    }

    /// <inheritdoc/>
    /// <exception cref="ArgumentOutOfRangeException">There is no alternative.</exception>
    public Fin Choose(long n)
    {
        if (n <= 0)
        {
            throw new ArgumentOutOfRangeException(nameof(n), "There is no alternative to choose.");
        }

        // Draws from the last, incomplete run of n numbers would favour the small alternatives.
        var bytes = new byte[sizeof(long)];
        long drawn;
        do
        {
            random.NextBytes(bytes);
            drawn = BitConverter.ToInt64(bytes, 0) & long.MaxValue;
        }
        while (drawn >= long.MaxValue - (long.MaxValue % n));
        return new Fin(drawn % n);
    }
#if NET

    /// <inheritdoc/>
    public ValueTask<Fin> ChooseAsync(long n, CancellationToken cancellationToken) => new(Choose(n));
#endif
}
