using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>The operators on numbers, with the obligations that division and <c>Nat</c> subtraction bring.</summary>
internal sealed class ArithmeticRules(Elaborator elaborator)
{
    /// <summary>In the order of <see cref="BinaryOperator"/>.</summary>
    private static readonly string[] Symbols = ["+", "-", "*", "/", "%", "<", "<=", ">", ">=", "==", "!=", "&&", "||", "&", "|", "^", "<<", ">>", ">>>"];

    public static string SymbolOf(BinaryOperator @operator) => Symbols[(int)@operator];

    public Operand Unary(Expr.Unary unary, Operand operand)
    {
        var real = unary.Operator == UnaryOperator.Complement ? null : RealOf(operand);
        operand = real is null ? Integer(operand, unary.Operator == UnaryOperator.Complement ? "~" : unary.Operator == UnaryOperator.Plus ? "+" : "-") : operand;
        var negated = new Term.Operate(real is null ? Operator.Negate : Conversions.For(real, Operator.DoubleNegate), [operand.Term]);
        return unary.Operator switch
        {
            UnaryOperator.Plus => operand,
            UnaryOperator.Negate => new Operand(negated, real is null ? Value.Int : operand.Type, unary.Span, operand.IsLiteral),
            _ => new Operand(new Term.Operate(Operator.BitXor, [operand.Term, new Term.Number(-1)]), Value.Int, unary.Span),
        };
    }

    public Operand Binary(Expr.Binary binary, Operand left, Operand right, Value? wanted)
    {
        var symbol = SymbolOf(binary.Operator);
        var divides = binary.Operator is BinaryOperator.Divide or BinaryOperator.Remainder;
        if (binary.Operator <= BinaryOperator.Remainder && (RealOf(left) ?? RealOf(right)) is { } real)
        {
            var (a, b) = (Real(left, real, symbol), Real(right, real, symbol));
            if (divides && real == Builtins.Decimal)
            {
                elaborator.Obligations.Add(Claims.NotZero(elaborator.Eval(b), isDecimal: true), failure => ProofErrors.MayDivideByZero(right.Span, failure));
            }

            return new Operand(new Term.Operate(Conversions.For(real, Operator.DoubleAdd + (int)binary.Operator), [a, b]), new Value.Data(real, []), binary.Span);
        }

        (left, right) = (Integer(left, symbol), Integer(right, symbol));
        if (binary.Operator >= BinaryOperator.BitAnd)
        {
            return new Operand(new Term.Operate(Operator.BitAnd + (binary.Operator - BinaryOperator.BitAnd), [left.Term, right.Term]), Value.Int, binary.Span);
        }

        Term term = new Term.Operate(Operator.Add + (int)binary.Operator, [left.Term, right.Term]);
        var isNatural = !IsInt(elaborator.Force(left.Type)) && !IsInt(elaborator.Force(right.Type));
        var isLiteral = left.IsLiteral && right.IsLiteral;
        if (divides && right.Term is not Term.Number { Value.IsZero: false })
        {
            elaborator.Obligations.Add(Claims.NotZero(elaborator.Eval(right.Term)), failure => ProofErrors.MayDivideByZero(right.Span, failure));
        }

        if (binary.Operator == BinaryOperator.Subtract && (isNatural &= !IsInt(wanted) && !isLiteral))
        {
            var claim = new Value.Operate(Operator.LessOrEqual, [elaborator.Eval(right.Term), elaborator.Eval(left.Term)]);
            elaborator.Obligations.Add(claim, failure => ProofErrors.MayBeNegative(binary.Span, failure));
            term = new Term.Annotated(term, Builtins.Nat);
        }

        return new Operand(term, isNatural ? Value.Nat : Value.Int, binary.Span, isLiteral);
    }

    public Term Comparison(BinaryOperator comparison, Operand left, Operand right)
    {
        var symbol = SymbolOf(comparison);
        if ((RealOf(left) ?? RealOf(right)) is not { } real)
        {
            return new Term.Operate(Operator.Less + (comparison - BinaryOperator.Less), [Integer(left, symbol).Term, Integer(right, symbol).Term]);
        }

        var (a, b) = (Real(left, real, symbol), Real(right, real, symbol));
        Term Test(Operator onDouble, Term first, Term second) => new Term.Operate(Conversions.For(real, onDouble), [first, second]);
        return comparison switch
        {
            BinaryOperator.Less => Test(Operator.DoubleLess, a, b),
            BinaryOperator.LessOrEqual => Test(Operator.DoubleLessOrEqual, a, b),
            BinaryOperator.Greater => Test(Operator.DoubleLess, b, a),
            BinaryOperator.GreaterOrEqual => Test(Operator.DoubleLessOrEqual, b, a),
            BinaryOperator.Equal => Test(Operator.DoubleEqual, a, b),
            _ => new Term.Operate(Operator.Not, [Test(Operator.DoubleEqual, a, b)]),
        };
    }

    private DataDeclaration? RealOf(Operand operand) => Conversions.RealOf(elaborator.Force(operand.Type));

    private Term Real(Operand operand, DataDeclaration real, string symbol)
    {
        if (elaborator.Force(operand.Type) is Value.Primitive integer && integer.Kind.IsInteger())
        {
            return Conversions.ToReal(operand.Term, real);
        }

        elaborator.RequireFits(operand.Type, new Value.Data(real, []), operand.Span, $"an operand of '{symbol}'");
        return operand.Term;
    }

    private Operand Integer(Operand operand, string symbol)
    {
        switch (elaborator.Force(operand.Type))
        {
            case Value.Primitive integer when integer.Kind.IsInteger():
            case Value.Error:
                return operand;
            case Value.Flexible:
                elaborator.RequireFits(operand.Type, Value.Int, operand.Span, null);
                return operand with { Type = Value.Int };
            default:
                var works = symbol is "+" ? "numbers and strings" : symbol is "&" or "|" or "^" or "~" or "<<" or ">>" or ">>>" ? "integers (conditions take '&&', '||' and '!')" : "numbers";
                throw new ElaborationException(TypeErrors.NoOperator(operand.Span, symbol, elaborator.Show(operand.Type), works));
        }
    }

    private static bool IsInt(Value? type) => type is Value.Primitive { Kind: PrimitiveType.Int };
}
