namespace Dcbpv.Generator.Core;

/// <summary>
/// The built-in operators. Integer arithmetic is exact; at run time a result outside <c>long</c> throws. Those from
/// <see cref="BitAnd"/> on are the intrinsics: each is the runtime's method of the same name, and means what C# means by it.
/// </summary>
internal enum Operator
{
    Add,
    Subtract,
    Multiply,

    /// <summary>Truncates towards zero. The divisor has been proved not to be zero.</summary>
    Divide,

    /// <summary>Has the sign of the dividend. The divisor has been proved not to be zero.</summary>
    Remainder,
    Negate,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    And,
    Or,
    Not,
    BoolEqual,

    /// <summary>Ordinal.</summary>
    TextEqual,
    Concat,

    /// <summary>Decimal digits, whatever the culture.</summary>
    ToText,

    BitAnd,
    BitOr,
    BitXor,
    ShiftLeft,
    ShiftRight,
    ShiftRightUnsigned,
    WrappingAdd,
    WrappingSubtract,
    WrappingMultiply,
    IntFormat,

    CharToText,
    TextLength,
    TextAt,
    TextSlice,
    TextCompare,
    TextIndexOf,
    TextOfChars,

    ArrayOfList,
    ArrayToList,
    ArrayLength,
    ArrayAt,

    DoubleAdd,
    DoubleSubtract,
    DoubleMultiply,
    DoubleDivide,
    DoubleRemainder,
    DoubleNegate,
    DoubleLess,
    DoubleLessOrEqual,
    DoubleEqual,
    DoubleOfInt,
    DoubleOfDecimal,
    DoubleToInt,
    DoubleFloor,
    DoubleRound,
    DoubleSquareRoot,
    DoubleFormat,

    DecimalAdd,
    DecimalSubtract,
    DecimalMultiply,
    DecimalDivide,
    DecimalRemainder,
    DecimalNegate,
    DecimalLess,
    DecimalLessOrEqual,
    DecimalEqual,
    DecimalOfInt,
    DecimalOfDouble,
    DecimalToInt,
    DecimalFloor,
    DecimalRound,
    DecimalFormat,
}
