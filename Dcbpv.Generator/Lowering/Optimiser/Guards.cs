using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>
/// The tests under which a step cannot fail, so that it may run sooner than it is written. Its proof does not count, since that may rest on
/// the code that it moves above. A test may be stricter than it need be.
/// </summary>
internal sealed class Guards(BlockBuilder builder)
{
    private static readonly Immediate Zero = Immediate.Of(0);
    private static readonly Immediate Largest = Immediate.Of(long.MaxValue);
    private static readonly Immediate HighBits = Immediate.Of(~(long)int.MaxValue);

    public static bool Exists(Instruction step) => step switch
    {
        { Op: Op.Operate { Operator: Operator.Add or Operator.Subtract or Operator.Multiply or Operator.BitAnd or Operator.BitOr } } => true,
        { Op: Op.Operate { Operator: Operator.Divide or Operator.Remainder }, Operands: [_, Immediate { Number: > 0 }] } => true,
        { Op: Op.Operate { Operator: Operator.ArrayAt }, Operands: [{ Representation.Kind: RepresentationKind.Tuple }, _] } => true,
        { Op: Op.Field { Constructor.Data: { Constructors.Length: 1 } data }, Operands: [var record] } => record.Representation.Data == data,
        _ => false,
    };

    /// <summary>The test for a step that has one, or null if it never fails.</summary>
    public Operand? For(Instruction step) => (step.Op as Op.Operate)?.Operator switch
    {
        Operator.Add or Operator.Subtract or Operator.Multiply => Compute(Operator.Equal, Compute(Operator.BitAnd, Compute(Operator.BitOr, step.Operands), HighBits), Zero),
        Operator.ArrayAt => IsBetweenZeroAnd(Compute(Operator.Subtract, Compute(Operator.ArrayLength, step.Operands[0]), Immediate.Of(1)), step.Operands[1]),
        _ => null,
    };

    /// <summary>Whether a number is not negative, and can be added to a total that is not either.</summary>
    public Operand FitsOnTop(Operand total, Operand number) => IsBetweenZeroAnd(Compute(Operator.Subtract, Largest, total), number);

    /// <summary>The step as it is under its test.</summary>
    public static Instruction Passed(Instruction step) => step.Op is Op.Operate operate ? step.With(operate with { IsInRange = true }, step.Operands) : step;

    private Operand IsBetweenZeroAnd(Operand limit, Operand number) =>
        Compute(Operator.GreaterOrEqual, Compute(Operator.BitOr, number, Compute(Operator.Subtract, limit, Compute(Operator.BitAnd, number, Largest))), Zero);

    private Operand Compute(Operator @operator, params Operand[] operands) => builder.Bind(new Op.Operate(@operator) { IsInRange = true }, operands);
}
