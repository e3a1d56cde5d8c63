using System.Runtime.CompilerServices;
using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>C#'s operators, with the obligations that division and <c>Nat</c> subtraction bring.</summary>
internal sealed class OperatorRules(Elaborator elaborator)
{
    public Typed Elaborate(Expr expr, Value? wanted, Scope scope)
    {
        var operand = Operation(expr, wanted is Value.Primitive ? wanted : null, scope);
        var defaultsToInt = operand.IsLiteral && wanted is not Value.Primitive { Kind: PrimitiveType.Nat };
        return new Typed(operand.Term, defaultsToInt ? Value.Int : operand.Type);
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
            case Expr.Unary signed:
                var isNegated = signed.Operator == UnaryOperator.Negate;
                var inner = Number(Operation(signed.Operand, isNegated ? Value.Int : wanted, scope), isNegated ? "-" : "+");
                return isNegated ? new Operand(new Term.Operate(Operator.Negate, [inner.Term]), Value.Int, expr.Span, inner.IsLiteral) : inner;
            case Expr.Binary { Operator: BinaryOperator.And or BinaryOperator.Or } connective:
                return new Operand(Connective(connective, scope), Value.BoolType, expr.Span);
            case Expr.Binary { Operator: >= BinaryOperator.Less and <= BinaryOperator.NotEqual } comparison:
                return new Operand(Comparison(comparison, scope), Value.BoolType, expr.Span);
            case Expr.Binary arithmetic:
                return Arithmetic(arithmetic, wanted, scope);
            case Expr.If or Expr.Match or Expr.Block or Expr.Do when wanted is Value.Primitive { Kind: PrimitiveType.Nat }:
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
        var (symbol, @operator) = Describe(binary.Operator);
        var left = Operation(binary.Left, wanted, scope);
        var leftType = elaborator.Force(left.Type);
        if (@operator == Operator.Add && leftType is Value.Primitive { Kind: PrimitiveType.Effects })
        {
            return new Operand(elaborator.Types.RowSum(binary, scope).Term, Value.Effects, binary.Span);
        }

        if (@operator == Operator.Add && IsString(leftType))
        {
            return Concat(left, elaborator.Values.Check(binary.Right, Value.String, scope with { Purpose = "joining to a string" }), binary.Span);
        }

        var right = Operation(binary.Right, IsInt(leftType) ? leftType : wanted, scope);
        if (@operator == Operator.Add && (IsString(elaborator.Force(right.Type)) || (leftType is Value.Flexible && IsString(wanted))))
        {
            elaborator.RequireFits(left.Type, Value.String, left.Span, "joining to a string");
            elaborator.RequireFits(right.Type, Value.String, right.Span, "joining to a string");
            return Concat(left, right.Term, binary.Span);
        }

        if (leftType is Value.Error || elaborator.Force(right.Type) is Value.Error)
        {
            return new Operand(new Term.Operate(@operator, [left.Term, right.Term]), new Value.Error(), binary.Span);
        }

        (left, right) = (Number(left, symbol), Number(right, symbol));
        Term term = new Term.Operate(@operator, [left.Term, right.Term]);
        var isNatural = !IsInt(elaborator.Force(left.Type)) && !IsInt(elaborator.Force(right.Type));
        var isLiteral = left.IsLiteral && right.IsLiteral;
        if (@operator is Operator.Divide or Operator.Remainder && right.Term is not Term.Number { Value.IsZero: false })
        {
            elaborator.Obligations.Add(Prover.NotZero(elaborator.Eval(right.Term)), failure => ProofErrors.MayDivideByZero(right.Span, failure));
        }

        if (@operator == Operator.Subtract && (isNatural &= !IsInt(wanted) && !isLiteral))
        {
            var claim = new Value.Operate(Operator.LessOrEqual, [elaborator.Eval(right.Term), elaborator.Eval(left.Term)]);
            elaborator.Obligations.Add(claim, failure => ProofErrors.MayBeNegative(binary.Span, failure));
            term = new Term.Annotated(term, Builtins.Nat);
        }

        return new Operand(term, isNatural ? Value.Nat : Value.Int, binary.Span, isLiteral);
    }

    private static Operand Concat(Operand left, Term right, Span span) => new(new Term.Operate(Operator.Concat, [left.Term, right]), Value.String, span);

    private Term.Operate Comparison(Expr.Binary comparison, Scope scope)
    {
        var (symbol, @operator) = Describe(comparison.Operator);
        var (left, right) = (Operation(comparison.Left, Value.Int, scope), Operation(comparison.Right, Value.Int, scope));
        var type = elaborator.Force(elaborator.Force(left.Type) is Value.Flexible ? right.Type : left.Type);
        if (type is Value.Primitive { Kind: PrimitiveType.Int or PrimitiveType.Nat })
        {
            elaborator.RequireFits(right.Type, Value.Int, right.Span, $"the right side of '{symbol}'");
        }

        if (@operator is not (Operator.Equal or Operator.NotEqual) || type is Value.Flexible or Value.Error or Value.Primitive { Kind: PrimitiveType.Int or PrimitiveType.Nat })
        {
            return new Term.Operate(@operator, [Number(left, symbol).Term, Number(right, symbol).Term]);
        }

        var equality = IsString(type) ? Operator.TextEqual
            : type is Value.Data data && data.Declaration == Builtins.Bool ? Operator.BoolEqual
            : throw new ElaborationException(TypeErrors.NoOperator(left.Span, symbol, elaborator.Show(type), "numbers, truth values and strings"));
        elaborator.RequireFits(left.Type, type, left.Span, $"the left side of '{symbol}'");
        elaborator.RequireFits(right.Type, type, right.Span, $"the right side of '{symbol}'");
        var equal = new Term.Operate(equality, [left.Term, right.Term]);
        return @operator == Operator.Equal ? equal : new Term.Operate(Operator.Not, [equal]);
    }

    /// <summary>The right side knows how the left one came out, and its <c>do</c>s run only if it is reached.</summary>
    private Term Connective(Expr.Binary connective, Scope scope)
    {
        var (symbol, @operator) = Describe(connective.Operator);
        var isAnd = @operator == Operator.And;
        var left = Condition(connective.Left, symbol, scope);
        if (elaborator.DoFinder.HasDo(connective.Right))
        {
            var (test, decided) = (new Elaborated(connective.Left.Span, new Typed(left, Value.BoolType)), new Expr.Bool(connective.Span, !isAnd));
            var branching = new Expr.If(connective.Span, test, isAnd ? connective.Right : decided, isAnd ? decided : connective.Right);
            return elaborator.Values.Hoist(branching, connective.Span, Value.BoolType, scope with { Purpose = $"an operand of '{symbol}'" }).Term;
        }

        using var _ = elaborator.Context.Scope();
        elaborator.Refinement.Assume(elaborator.Eval(left), isAnd);
        return new Term.Operate(@operator, [left, Condition(connective.Right, symbol, scope)]);
    }

    private Term Condition(Expr expr, string symbol, Scope scope) => elaborator.Values.Check(expr, Value.BoolType, scope with { Purpose = $"an operand of '{symbol}'" });

    private Operand Number(Operand operand, string symbol)
    {
        switch (elaborator.Force(operand.Type))
        {
            case Value.Primitive { Kind: PrimitiveType.Int or PrimitiveType.Nat }:
                return operand;
            case Value.Flexible:
                elaborator.RequireFits(operand.Type, Value.Int, operand.Span, null);
                return operand with { Type = Value.Int };
            case Value.Error:
                return operand;
            default:
                throw new ElaborationException(TypeErrors.NoOperator(operand.Span, symbol, elaborator.Show(operand.Type), symbol == "+" ? "numbers and strings" : "numbers"));
        }
    }

    private static bool IsInt(Value? type) => type is Value.Primitive { Kind: PrimitiveType.Int };

    private static bool IsString(Value? type) => type is Value.Primitive { Kind: PrimitiveType.String };

    private static (string Symbol, Operator Operator) Describe(BinaryOperator @operator) => @operator switch
    {
        BinaryOperator.Add => ("+", Operator.Add),
        BinaryOperator.Subtract => ("-", Operator.Subtract),
        BinaryOperator.Multiply => ("*", Operator.Multiply),
        BinaryOperator.Divide => ("/", Operator.Divide),
        BinaryOperator.Remainder => ("%", Operator.Remainder),
        BinaryOperator.Less => ("<", Operator.Less),
        BinaryOperator.LessOrEqual => ("<=", Operator.LessOrEqual),
        BinaryOperator.Greater => (">", Operator.Greater),
        BinaryOperator.GreaterOrEqual => (">=", Operator.GreaterOrEqual),
        BinaryOperator.Equal => ("==", Operator.Equal),
        BinaryOperator.NotEqual => ("!=", Operator.NotEqual),
        BinaryOperator.And => ("&&", Operator.And),
        _ => ("||", Operator.Or),
    };

    /// <summary>An operand. One made of literals alone has the narrowest type that fits, until it is known what it is used as.</summary>
    private sealed record Operand(Term Term, Value Type, Span Span, bool IsLiteral = false);
}
