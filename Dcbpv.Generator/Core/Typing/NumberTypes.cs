using System.Numerics;

namespace Dcbpv.Generator.Core;

/// <summary>The integer types. Each is a range of the integers, held the same way, so that one stands for a wider one unchanged.</summary>
internal static class NumberTypes
{
    public static bool IsInteger(this PrimitiveType type) => type == PrimitiveType.Int || type.IsNatural();

    public static bool IsNatural(this PrimitiveType type) => type is PrimitiveType.Nat or PrimitiveType.Byte or PrimitiveType.Char;

    public static BigInteger? Greatest(this PrimitiveType type) => type switch
    {
        PrimitiveType.Byte => byte.MaxValue,
        PrimitiveType.Char => (int)char.MaxValue,
        _ => null,
    };

    public static bool IsWithin(this PrimitiveType type, PrimitiveType wider) =>
        type == wider || (type.IsNatural() && wider is PrimitiveType.Nat or PrimitiveType.Int);

    /// <summary>The claim that an integer is in a type's range.</summary>
    public static Value Contains(this PrimitiveType type, Value number) =>
        !type.IsNatural() ? Value.True
        : type.Greatest() is { } greatest ? new Value.Operate(Operator.And, [Claims.AtLeastZero(number), new Value.Operate(Operator.LessOrEqual, [number, new Value.Number(greatest)])])
        : Claims.AtLeastZero(number);
}
