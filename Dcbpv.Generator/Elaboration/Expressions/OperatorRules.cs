using System.Runtime.CompilerServices;
using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>C#'s operators: finds the types of the operands, and from them which operator is meant.</summary>
internal sealed class OperatorRules(Elaborator elaborator)
{
    private const string Joining = "joining to a string";

    private readonly ArithmeticRules arithmetic = new(elaborator);

    public Typed Elaborate(Expr expr, Value? wanted, Scope scope)
    {
        var operand = Operation(expr, wanted is Value.Primitive ? wanted : null, scope);
        return new Typed(operand.Term, operand.IsLiteral && !IsNatural(wanted) ? Value.Int : operand.Type);
    }

    private Operand Operation(Expr expr, Value? wanted, Scope scope)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (expr)
        {
            case Expr.Number number:
                return new Operand(new Term.Number(number.Value), number.Value.Sign >= 0 ? Value.Nat : Value.Int, expr.Span, IsLiteral: true);
            case Expr.Unary { Operator: UnaryOperator.Not } not:
                return new Operand(new Term.Operate(Operator.Not, [Condition(not.Operand, "!", scope)]), Value.BoolType, expr.Span);
            case Expr.Unary unary:
                return arithmetic.Unary(unary, Operation(unary.Operand, unary.Operator == UnaryOperator.Plus ? wanted : Value.Int, scope));
            case Expr.Binary { Operator: BinaryOperator.And or BinaryOperator.Or } connective:
                return new Operand(Connective(connective, scope), Value.BoolType, expr.Span);
            case Expr.Binary { Operator: >= BinaryOperator.Less and <= BinaryOperator.NotEqual } comparison:
                return new Operand(Comparison(comparison, scope), Value.BoolType, expr.Span);
            case Expr.Binary binary:
                return Arithmetic(binary, binary.Operator > BinaryOperator.Or ? Value.Int : wanted, scope);
            case Expr.If or Expr.Match or Expr.Block or Expr.Do when IsNatural(wanted):
                var natural = elaborator.Unknowns.NatUnlessInt(expr.Span);
                return new Operand(elaborator.Values.Check(expr, natural, scope), natural, expr.Span);
            case Expr.Hole:
                return new Operand(elaborator.Values.Check(expr, wanted ?? Value.Int, scope), new Value.Error(), expr.Span);
            default:
                var (term, type) = elaborator.Values.Infer(expr, scope with { Purpose = null });
                return new Operand(term, type, expr.Span);
        }
    }

    private Operand Arithmetic(Expr.Binary binary, Value? wanted, Scope scope)
    {
        var adds = binary.Operator == BinaryOperator.Add;
        var left = Operation(binary.Left, wanted, scope);
        var leftType = elaborator.Force(left.Type);
        if (adds && leftType is Value.Primitive { Kind: PrimitiveType.Effects })
        {
            return new Operand(elaborator.Types.RowSum(binary, scope).Term, Value.Effects, binary.Span);
        }

        var right = Operation(binary.Right, leftType is Value.Primitive { Kind: PrimitiveType.Int or PrimitiveType.String } ? leftType : wanted, scope);
        var rightType = elaborator.Force(right.Type);
        return adds && (IsString(leftType) || IsString(rightType) || (leftType is Value.Flexible && IsString(wanted)))
            ? new Operand(new Term.Operate(Operator.Concat, [Joined(left), Joined(right)]), Value.String, binary.Span)
            : leftType is Value.Error || rightType is Value.Error ? new Operand(new Term.Operate(Operator.Add, [left.Term, right.Term]), new Value.Error(), binary.Span)
            : arithmetic.Binary(binary, left, right, wanted);
    }

    private Term Joined(Operand operand)
    {
        if (elaborator.Force(operand.Type) is Value.Primitive { Kind: PrimitiveType.Char })
        {
            return new Term.Operate(Operator.CharToText, [operand.Term]);
        }

        elaborator.RequireFits(operand.IsLiteral ? Value.Int : operand.Type, Value.String, operand.Span, Joining);
        return operand.Term;
    }

    private Term Comparison(Expr.Binary comparison, Scope scope)
    {
        var symbol = ArithmeticRules.SymbolOf(comparison.Operator);
        var isEquality = comparison.Operator is BinaryOperator.Equal or BinaryOperator.NotEqual;

        // A bare constructor, as in `None == x`, takes its type from the other side.
        var rightFirst = isEquality && Application.Patience(comparison.Left, scope) == 2 && Application.Patience(comparison.Right, scope) == 0;
        var (firstSyntax, secondSyntax) = rightFirst ? (comparison.Right, comparison.Left) : (comparison.Left, comparison.Right);
        var first = Operation(firstSyntax, Value.Int, scope);
        var side = scope with { Purpose = $"the other side of '{symbol}'" };
        var second = isEquality && elaborator.Force(first.Type) is Value.Data { Declaration.IsOpaque: false } or Value.Sigma
            ? new Operand(elaborator.Values.Check(secondSyntax, first.Type, side), first.Type, secondSyntax.Span)
            : Operation(secondSyntax, Value.Int, scope);
        var (left, right) = rightFirst ? (second, first) : (first, second);
        var type = elaborator.Force(elaborator.Force(first.Type) is Value.Flexible ? second.Type : first.Type);
        var isInteger = type is Value.Primitive primitive && primitive.Kind.IsInteger();
        if (isInteger && Conversions.RealOf(elaborator.Force(second.Type)) is null)
        {
            elaborator.RequireFits(second.Type, Value.Int, second.Span, side.Purpose);
        }

        if (!isEquality || isInteger || type is Value.Flexible or Value.Error || Conversions.RealOf(type) is not null)
        {
            return arithmetic.Comparison(comparison.Operator, left, right);
        }

        elaborator.RequireFits(first.Type, type, first.Span, side.Purpose);
        elaborator.RequireFits(second.IsLiteral ? Value.Int : second.Type, type, second.Span, side.Purpose);
        var equal = new EqualityRules(elaborator, comparison.Span).Equal(new Typed(left.Term, type), new Typed(right.Term, type));
        return comparison.Operator == BinaryOperator.Equal ? equal : new Term.Operate(Operator.Not, [equal]);
    }

    /// <summary>The right side knows how the left one came out, and its <c>do</c>s run only if it is reached.</summary>
    private Term.Operate Connective(Expr.Binary connective, Scope scope)
    {
        var (symbol, isAnd) = (ArithmeticRules.SymbolOf(connective.Operator), connective.Operator == BinaryOperator.And);
        if (connective.Left is Expr.Binary inner && inner.Operator == connective.Operator)
        {
            // Nested to the right, each operand is assumed once, and a long chain costs its length.
            var rest = connective.Right;
            Expr first = inner;
            for (; first is Expr.Binary link && link.Operator == connective.Operator; first = link.Left)
            {
                rest = link with { Span = link.Right.Span.To(rest.Span), Left = link.Right, Right = rest };
            }

            connective = connective with { Left = first, Right = rest };
        }

        var left = Condition(connective.Left, symbol, scope);
        if (scope.Hoisting is { } statement && elaborator.DoFinder.HasDo(connective.Right))
        {
            // The left side stays in the result, so that whatever tests that learns how it came out.
            left = new Term.Var(elaborator.Computations.Bind(
                new Term.Return(left), FlatRow.Pure, Value.BoolType, Binder.Unnamed, connective.Left.Span, statement, statement.Serial));
            var (test, decided) = (new Elaborated(connective.Left.Span, new Typed(left, Value.BoolType)), new Expr.Bool(connective.Span, !isAnd));
            var branching = new Expr.If(connective.Span, test, isAnd ? connective.Right : decided, isAnd ? decided : connective.Right);
            var right = elaborator.Values.Hoist(branching, connective.Span, Value.BoolType, scope with { Purpose = $"an operand of '{symbol}'" });
            elaborator.Printer.NameResult(((Term.Var)right.Term).Binder, null);
            return new Term.Operate(isAnd ? Operator.And : Operator.Or, [left, right.Term]);
        }

        using var _ = elaborator.Context.Scope();
        elaborator.Refinement.Assume(elaborator.Eval(left), isAnd);
        return new Term.Operate(isAnd ? Operator.And : Operator.Or, [left, Condition(connective.Right, symbol, scope)]);
    }

    private Term Condition(Expr expr, string symbol, Scope scope) => elaborator.Values.Check(expr, Value.BoolType, scope with { Purpose = $"an operand of '{symbol}'" });

    private static bool IsNatural(Value? type) => type is Value.Primitive { Kind: PrimitiveType.Nat };

    private static bool IsString(Value? type) => type is Value.Primitive { Kind: PrimitiveType.String };
}

/// <summary>An operand. One made of literals alone has the narrowest type that fits, until it is known what it is used as.</summary>
internal sealed record Operand(Term Term, Value Type, Span Span, bool IsLiteral = false);
