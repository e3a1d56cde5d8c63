namespace Dcbpv.Generator.Core;

/// <summary>The built-in operators. Arithmetic is exact; at run time a result outside <c>long</c> throws.</summary>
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
}
