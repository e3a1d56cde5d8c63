using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>
/// Checks one level of a value, and yields an inspection for each part that needs one, which has passed by the time the rule goes on.
/// A null rule accepts everything.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate IEnumerable<Inspection> Rule(Inspection subject);

/// <summary>The check of a value against a rule. Rules wait for each other on the heap, so a value may be of any depth.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Inspection(Rule? rule, Slot value)
{
    private readonly Rule? rule = rule;

    public static Rule Nat { get; } = static subject => subject.Value.Number < 0 ? [Failure("Nat")] : [];

    public Slot Value { get; } = value;

    /// <summary>The indices that the rule has recovered from the value.</summary>
    public Slot[] Indices { get; set; } = [];

    /// <summary>The promise that the value, or a part of it, does not keep.</summary>
    public string? Broken { get; private set; }

    /// <summary>What a rule yields to refuse the value.</summary>
    public static Inspection Failure(string promise) => new(null, default) { Broken = promise };

    /// <summary>Checks a value of a type variable.</summary>
    internal static Slot Require(Rule? rule, Slot value, Blame blame) =>
        rule is not null && new Inspection(rule, value) is var inspection && !inspection.Run() ? throw Blame.Broken(blame, $"{inspection.Broken}") : value;

    /// <summary>Whether the value passes.</summary>
    public bool Run()
    {
        if (rule is null)
        {
            return true;
        }

        var waiting = new Stack<IEnumerator<Inspection>>();
        waiting.Push(rule(this).GetEnumerator());
        while (waiting.Count > 0 && Broken is null)
        {
            var current = waiting.Peek();
            if (!current.MoveNext())
            {
                waiting.Pop().Dispose();
            }
            else if (current.Current is { rule: { } inner } part)
            {
                waiting.Push(inner(part).GetEnumerator());
            }
            else
            {
                Broken = current.Current.Broken;
            }
        }

        return Broken is null;
    }
}

/// <summary>
/// An implicit index that only the items of a collection mention, such as the width of a matrix. The first item fixes it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class OpenIndex
{
    private System.Runtime.CompilerServices.StrongBox<long>? known;

    public bool Agrees(long index) => (known ?? Interlocked.CompareExchange(ref known, new(index), null)) is not { } earlier || earlier.Value == index;
}
