using System.Numerics;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Syntax;

/// <summary>
/// An expression: a value, a computation, a type or a row, which only the checker tells apart.
/// <c>U</c>, <c>F</c>, <c>Id</c>, <c>Type</c>, <c>Pure</c>, <c>refl</c>, <c>auto</c>, <c>diverge</c>, <c>resume</c> and <c>_</c> are plain names.
/// </summary>
internal abstract record Expr(Span Span)
{
    /// <summary>Stands where a syntax error has been reported.</summary>
    public sealed record Missing(Span Span) : Expr(Span);

    public sealed record Name(Span Span, string Id) : Expr(Span);

    public sealed record Hole(Span Span, string Label) : Expr(Span);

    /// <summary>An integer within the range of <c>long</c>; a minus sign directly before the digits is part of it.</summary>
    public sealed record Number(Span Span, BigInteger Value) : Expr(Span);

    public sealed record Double(Span Span, double Value) : Expr(Span);

    public sealed record Decimal(Span Span, decimal Value) : Expr(Span);

    public sealed record Char(Span Span, char Value) : Expr(Span);

    /// <summary><c>$"..."</c>: its texts and its holes, in order.</summary>
    public sealed record Interpolation(Span Span, IReadOnlyList<InterpolationPart> Parts) : Expr(Span);

    public sealed record Text(Span Span, string Value) : Expr(Span);

    public sealed record Bool(Span Span, bool Value) : Expr(Span);

    /// <summary><c>()</c>, <c>(a, b)</c> or <c>(x: A, y: B)</c>. One item without a label is just that item, never a tuple.</summary>
    public sealed record Tuple(Span Span, IReadOnlyList<TupleItem> Items) : Expr(Span);

    public sealed record List(Span Span, IReadOnlyList<Expr> Items) : Expr(Span);

    public sealed record Member(Span Span, Expr Target, Identifier Label) : Expr(Span);

    /// <summary><c>f(a, b)</c>, or <c>f[a, b]</c> when <paramref name="IsImplicit"/>.</summary>
    public sealed record Call(Span Span, Expr Callee, IReadOnlyList<Expr> Arguments, bool IsImplicit) : Expr(Span);

    public sealed record Unary(Span Span, UnaryOperator Operator, Expr Operand) : Expr(Span);

    public sealed record Binary(Span Span, BinaryOperator Operator, Expr Left, Expr Right) : Expr(Span);

    /// <summary>
    /// <c>A -> B</c>, <c>(x: A, A') -> B</c>, <c>[x: A] -> B</c>, <c>[A](x: A) -> B</c> or <c>() -> B</c>.
    /// A tuple left of the arrow is the parameter list, so a tuple parameter is written <c>((A, A')) -> B</c>.
    /// </summary>
    public sealed record Arrow(Span Span, IReadOnlyList<ParameterSyntax> Parameters, Expr Result) : Expr(Span);

    /// <summary><c>B uses row</c>, which the grammar admits as an argument of a call, for <c>U</c>.</summary>
    public sealed record Uses(Span Span, Expr Type, Expr Row) : Expr(Span);

    public sealed record Interface(Span Span, IReadOnlyList<FieldSyntax> Fields) : Expr(Span);

    public sealed record Object(Span Span, IReadOnlyList<FieldSyntax> Fields) : Expr(Span);

    /// <summary><c>fn (x, y: A) => M</c>, <c>fn [A](x) => M</c> or <c>fn () => M</c>.</summary>
    public sealed record Fn(Span Span, IReadOnlyList<ParameterSyntax> Parameters, Expr Body) : Expr(Span);

    public sealed record Thunk(Span Span, Expr Body) : Expr(Span);

    public sealed record Force(Span Span, Expr Operand) : Expr(Span);

    public sealed record Return(Span Span, Expr Operand) : Expr(Span);

    public sealed record Do(Span Span, Expr Operand) : Expr(Span);

    /// <summary><c>M to x in N</c> or <c>M to x motive z => B in N</c>.</summary>
    public sealed record To(Span Span, Expr First, Identifier Variable, MotiveSyntax? Motive, Expr Rest) : Expr(Span);

    public sealed record Coerce(Span Span, Expr Operand) : Expr(Span);

    public sealed record Mu(Span Span, Identifier Self, Expr Body) : Expr(Span);

    public sealed record If(Span Span, Expr Condition, Expr Then, Expr? Else) : Expr(Span);

    /// <summary>A match. An arm that a syntax error swallowed is there with <see cref="PatternSyntax.Missing"/>.</summary>
    public sealed record Match(Span Span, Expr Scrutinee, IReadOnlyList<ArmSyntax> Arms) : Expr(Span);

    /// <summary>
    /// A block. Its last expression is <paramref name="Result"/>, with or without a <c>;</c> after it;
    /// that is null if the block is empty or ends in a <c>let</c> or a <c>def</c>.
    /// </summary>
    public sealed record Block(Span Span, IReadOnlyList<Statement> Statements, Expr? Result) : Expr(Span);

    /// <summary>A handler.</summary>
    public sealed record Handle(
        Span Span,
        Expr Body,
        IReadOnlyList<StateSyntax> State,
        ArmSyntax? OnReturn,
        IReadOnlyList<ClauseSyntax> Clauses) : Expr(Span);

    public sealed record Mask(Span Span, Expr Effect, Expr Body) : Expr(Span);
}

internal enum UnaryOperator
{
    Plus,
    Negate,
    Not,
    Complement,
}

internal enum BinaryOperator
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    And,
    Or,
    BitAnd,
    BitOr,
    BitXor,
    ShiftLeft,
    ShiftRight,
    ShiftRightUnsigned,
}

internal sealed record InterpolationPart(Expr Value, Expr.Text? Format);

internal sealed record TupleItem(Identifier? Label, Expr Value);

/// <summary><c>a: B</c> in an interface, <c>a => M</c> in an object.</summary>
internal sealed record FieldSyntax(Identifier Name, Expr Body);

internal sealed record MotiveSyntax(Identifier Thunk, Expr Type);

internal sealed record ArmSyntax(PatternSyntax Pattern, Expr Body);

internal sealed record StateSyntax(Identifier Name, Expr? Type, Expr Initial);

/// <summary><c>op[i](p, q) => M</c>; the operation may be qualified by its effect or its module.</summary>
internal sealed record ClauseSyntax(QualifiedName Operation, IReadOnlyList<Identifier> Implicits, IReadOnlyList<PatternSyntax> Parameters, Expr Body);
