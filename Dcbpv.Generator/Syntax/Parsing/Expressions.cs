using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax.Lexing;

namespace Dcbpv.Generator.Syntax.Parsing;

/// <summary>
/// The operators, from the loosest to the tightest: <c>to</c>, <c>-></c>, C#'s binary operators, the prefixes, then calls and members.
/// Chains are read by loops, so that their length does not count as nesting.
/// </summary>
internal static class Expressions
{
    private const int ShiftPrecedence = 7;

    public static Expr Parse(Cursor cursor) => Parse(cursor, Before.Anything);

    public static Expr Parse(Cursor cursor, Before before)
    {
        var last = ParseArrow(cursor, before);
        if (!AtSequencing(cursor))
        {
            return last;
        }

        var steps = new Stack<(Expr First, Identifier Variable, MotiveSyntax? Motive)>();
        while (AtSequencing(cursor))
        {
            cursor.Advance();
            steps.Push((last, cursor.Name("a name for the result, as in 'M to x in N'"), cursor.Take("motive") ? ParseMotive(cursor) : null));
            last = cursor.Take("in") ? ParseArrow(cursor, before) : throw cursor.Expected("'in', as in 'M to x in N'");
        }

        return steps.Aggregate(last, (rest, step) => new Expr.To(cursor.From(step.First.Span), step.First, step.Variable, step.Motive, rest));
    }

    private static MotiveSyntax ParseMotive(Cursor cursor)
    {
        var thunk = cursor.Name("a name for the thunk, as in 'motive z => B'");
        cursor.Expect(TokenKind.FatArrow, "'=>'");
        return new(thunk, ParseArrow(cursor, Before.Anything));
    }

    /// <summary>An expression that starts a statement or the body of an arm.</summary>
    public static Expr ParseStatement(Cursor cursor)
    {
        cursor.StatementStart = cursor.Position;
        return Parse(cursor);
    }

    /// <summary>An expression that ends before a <c>to</c>.</summary>
    public static Expr ParseArrow(Cursor cursor, Before before)
    {
        cursor.Descend();
        var start = cursor.Current.Span;
        Expr result;
        if (Parameters.AtArrow(cursor))
        {
            result = FinishArrow(cursor, before, start, Parameters.OfArrow(cursor));
        }
        else
        {
            result = ParseBinary(cursor, before, 0);
            result = cursor.At(TokenKind.Arrow) ? FinishArrow(cursor, before, start, [Parameters.Unnamed(result)]) : result;
        }

        cursor.Depth--;
        return result;
    }

    private static Expr.Arrow FinishArrow(Cursor cursor, Before before, Span start, IReadOnlyList<ParameterSyntax> parameters)
    {
        cursor.Expect(TokenKind.Arrow, "'->'");
        var result = ParseArrow(cursor, before);
        return new(cursor.From(start), parameters, result);
    }

    // After a '}' or on a new line, 'to' may as well be a name that starts the next statement.
    private static bool AtSequencing(Cursor cursor) =>
        cursor.At("to") && (Keywords.IsSequencing(cursor, 0) || !(cursor.Previous.Kind == TokenKind.CloseBrace || cursor.Current.StartsLine));

    private static Expr ParseBinary(Cursor cursor, Before before, int loosest)
    {
        var start = cursor.Current.Span;
        var left = ParsePrefix(cursor, before);
        while ((RightShiftAt(cursor) ?? BinaryOperatorOf(cursor.Current.Kind)) is var (op, precedence) && precedence >= loosest && !SignStartsNextItem(cursor))
        {
            if (op == BinaryOperator.Less && Habits.TypeArguments(cursor) is { } habit)
            {
                throw cursor.Fail(habit);
            }

            cursor.Position += op == BinaryOperator.ShiftRightUnsigned ? 3 : op == BinaryOperator.ShiftRight ? 2 : 1;
            var right = ParseBinary(cursor, before, precedence + 1);
            left = new Expr.Binary(cursor.From(start), op, left, right);
        }

        return left;
    }

    /// <summary>The <c>;</c> after a <c>}</c> is optional, so <c>-x</c> on the next line, or <c>-1 =></c>, is not a subtraction.</summary>
    private static bool SignStartsNextItem(Cursor cursor) =>
        cursor.Previous.Kind == TokenKind.CloseBrace
        && Keywords.StartsOperand(cursor, 0)
        && (cursor.Current.StartsLine || cursor.Peek(2).Kind == TokenKind.FatArrow);

    /// <summary>As in C#, a right shift is several tokens, so that <c>List&lt;List&lt;Int&gt;&gt;</c> can be told for what it is.</summary>
    private static (BinaryOperator Operator, int Precedence)? RightShiftAt(Cursor cursor)
    {
        bool Continues(int distance) => cursor.Peek(distance).Kind == TokenKind.Greater && cursor.Peek(distance - 1).Touches(cursor.Peek(distance));
        return cursor.At(TokenKind.Greater) && Continues(1) ? (Continues(2) ? BinaryOperator.ShiftRightUnsigned : BinaryOperator.ShiftRight, ShiftPrecedence) : null;
    }

    private static (BinaryOperator Operator, int Precedence)? BinaryOperatorOf(TokenKind kind) => kind switch
    {
        TokenKind.Or => (BinaryOperator.Or, 0),
        TokenKind.And => (BinaryOperator.And, 1),
        TokenKind.Bar => (BinaryOperator.BitOr, 2),
        TokenKind.Caret => (BinaryOperator.BitXor, 3),
        TokenKind.Ampersand => (BinaryOperator.BitAnd, 4),
        TokenKind.Equal => (BinaryOperator.Equal, 5),
        TokenKind.NotEqual => (BinaryOperator.NotEqual, 5),
        TokenKind.Less => (BinaryOperator.Less, 6),
        TokenKind.LessOrEqual => (BinaryOperator.LessOrEqual, 6),
        TokenKind.Greater => (BinaryOperator.Greater, 6),
        TokenKind.GreaterOrEqual => (BinaryOperator.GreaterOrEqual, 6),
        TokenKind.ShiftLeft => (BinaryOperator.ShiftLeft, ShiftPrecedence),
        TokenKind.Plus => (BinaryOperator.Add, 8),
        TokenKind.Minus => (BinaryOperator.Subtract, 8),
        TokenKind.Star => (BinaryOperator.Multiply, 9),
        TokenKind.Slash => (BinaryOperator.Divide, 9),
        TokenKind.Percent => (BinaryOperator.Remainder, 9),
        _ => null,
    };

    private static Expr ParsePrefix(Cursor cursor, Before before)
    {
        if ((cursor.Current.Kind is not (TokenKind.Plus or TokenKind.Minus or TokenKind.Not or TokenKind.Tilde or TokenKind.Do or TokenKind.Force) || Literals.At(cursor)) && !Keywords.AtCoerce(cursor, before))
        {
            return ParsePostfix(cursor, before);
        }

        var prefix = cursor.Advance();
        cursor.Descend();
        var operand = ParsePrefix(cursor, before);
        cursor.Depth--;
        var span = cursor.From(prefix.Span);
        return prefix.Kind switch
        {
            TokenKind.Name => new Expr.Coerce(span, operand),
            TokenKind.Do => new Expr.Do(span, operand),
            TokenKind.Force => new Expr.Force(span, operand),
            TokenKind.Tilde => new Expr.Unary(span, UnaryOperator.Complement, operand),
            TokenKind.Plus => new Expr.Unary(span, UnaryOperator.Plus, operand),
            TokenKind.Minus => new Expr.Unary(span, UnaryOperator.Negate, operand),
            _ => new Expr.Unary(span, UnaryOperator.Not, operand),
        };
    }

    private static Expr ParsePostfix(Cursor cursor, Before before)
    {
        var start = cursor.Current.Span;
        var startsStatement = cursor.Position == cursor.StatementStart;
        var result = Operands.Parse(cursor, before);
        while (true)
        {
            // After a '}', a bracket starts the next statement or arm unless it is plainly attached.
            var mayCall = cursor.Previous.Kind != TokenKind.CloseBrace || (!startsStatement && cursor.Previous.Touches(cursor.Current));
            if (cursor.Take(TokenKind.Dot))
            {
                var label = cursor.Name("a name");
                result = new Expr.Member(cursor.From(start), result, label);
            }
            else if (mayCall && cursor.Current.Kind is TokenKind.OpenParen or TokenKind.OpenBracket && !StartsNextArm(cursor))
            {
                var isImplicit = cursor.At(TokenKind.OpenBracket);
                if (isImplicit && cursor.Peek(1).Kind == TokenKind.CloseBracket)
                {
                    throw cursor.Fail(SyntaxErrors.FromCSharp(cursor.Current.Span.To(cursor.Peek(1).Span), Habit.Array));
                }

                var arguments = Lists.Bracketed(cursor, ParseArgument);
                result = new Expr.Call(cursor.From(start), result, arguments, isImplicit);
            }
            else
            {
                return result;
            }
        }
    }

    /// <summary>A group before <c>=></c> is never a list of arguments: the line above it lacks its <c>;</c>.</summary>
    private static bool StartsNextArm(Cursor cursor) => cursor.Current.StartsLine && cursor.Peek(cursor.After(0)).Kind == TokenKind.FatArrow;

    private static Expr ParseArgument(Cursor cursor)
    {
        var argument = Operands.ParseValue(cursor);
        if (!cursor.Take("uses"))
        {
            return argument;
        }

        var row = Parse(cursor);
        return new Expr.Uses(cursor.From(argument.Span), argument, row);
    }
}
