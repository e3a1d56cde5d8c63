using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Core;

/// <summary>Which reading of two equal values a step should equate. Either is sound for any values; the wrong one is just no use.</summary>
internal enum Reading
{
    None,
    Number,
    Truth,
}

/// <summary>
/// A value that a proof speaks of. Read as a number it is its integer, or its <c>Decimal</c> times 10²⁸; read as a formula it is
/// whether it is <c>true</c>. Both mean something only where <see cref="Exists"/> holds.
/// </summary>
internal sealed class Node(Value value, Formula exists, LinearSum number, Formula truth, Node[] operands)
{
    public Value Value { get; } = value;

    /// <summary>
    /// Holds if the value is well typed. One from inside an arm, or from the right of <c>&amp;&amp;</c>, need not be unless that is
    /// reached, and this is all that ties it to its guard.
    /// </summary>
    public Formula Exists { get; } = exists;

    public LinearSum Number { get; } = number;

    public Formula Truth { get; } = truth;

    /// <summary>The operands of an operator. Unless <see cref="IsAtom"/>, the readings are built from theirs.</summary>
    public Node[] Operands { get; } = operands;

    /// <summary>Its readings are unknowns, of which only the steps of a proof say anything.</summary>
    public bool IsAtom { get; init; }

    public Formula Equals(Node other, Reading reading) => reading switch
    {
        Reading.Number => Formula.Equal(Number, other.Number),
        Reading.Truth => Formula.Iff(Truth, other.Truth),
        _ => Formula.True,
    };
}
