using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax.Lexing;

namespace Dcbpv.Generator.Syntax.Parsing;

/// <summary><c>if</c>, <c>match</c>, <c>handle</c> and <c>mask</c>, each read from its keyword on.</summary>
internal static class ControlFlow
{
    public static Expr ParseIf(Cursor cursor)
    {
        // A loop, so that a long chain of 'else if' does not count as nesting.
        var branches = new Stack<(Span Start, Expr Condition, Expr Then)>();
        Expr? otherwise = null;
        do
        {
            if (!cursor.At(TokenKind.If))
            {
                otherwise = cursor.At(TokenKind.OpenBrace) ? Blocks.Parse(cursor) : throw cursor.Expected("'{' or 'if'");
                break;
            }

            branches.Push((cursor.Advance().Span, ParseCondition(cursor), Blocks.Parse(cursor)));
        }
        while (cursor.Take(TokenKind.Else));

        Expr Chain(Expr? rest, (Span Start, Expr Condition, Expr Then) branch) => new Expr.If(cursor.From(branch.Start), branch.Condition, branch.Then, rest);
        var innermost = Chain(otherwise, branches.Pop());
        return branches.Aggregate(innermost, Chain);
    }

    public static Expr ParseMatch(Cursor cursor)
    {
        var start = cursor.Advance().Span;
        var scrutinee = Expressions.Parse(cursor, Before.Brace);
        var close = cursor.Position + cursor.After(0) - 1;
        var arms = Lists.Braced(
            cursor,
            cursor =>
            {
                if (Habits.AtArm(cursor) is not { } habit)
                {
                    return ParseArm(cursor);
                }

                // The other arms are sure to be in the same style, so one error stands for them all.
                var failure = cursor.Fail(habit);
                cursor.Position = Math.Max(cursor.Position, close);
                throw failure;
            },
            static (_, span) => new(new PatternSyntax.Missing(span), new Expr.Missing(span)));
        return new Expr.Match(cursor.From(start), scrutinee, arms);
    }

    public static Expr ParseHandle(Cursor cursor)
    {
        var start = cursor.Advance().Span;
        var body = Expressions.Parse(cursor, Before.With);
        if (!cursor.Take("with"))
        {
            throw cursor.Expected("'with', as in 'handle M with { op(x) => resume(y); }'");
        }

        var state = ParseState(cursor);
        ArmSyntax? onReturn = null;
        var clauses = new List<ClauseSyntax>();
        var wereRead = Lists.Braced(
            cursor,
            cursor =>
            {
                if (cursor.Take(TokenKind.Return))
                {
                    onReturn = onReturn is null ? ParseArm(cursor) : throw cursor.Fail(SyntaxErrors.Repeated(cursor.Previous.Span, "return"));
                }
                else
                {
                    clauses.Add(ParseClause(cursor));
                }

                return true;
            },
            static (_, _) => false);

        // A lost clause may have decided the handler's type or its effects, so what is left cannot be checked.
        var span = cursor.From(start);
        return wereRead.Contains(false) ? new Expr.Missing(span) : new Expr.Handle(span, body, state, onReturn, clauses);
    }

    public static Expr ParseMask(Cursor cursor)
    {
        var start = cursor.Advance().Span;
        var effect = Expressions.Parse(cursor, Before.Brace);
        var body = Blocks.Parse(cursor);
        return new Expr.Mask(cursor.From(start), effect, body);
    }

    private static Expr ParseCondition(Cursor cursor)
    {
        var condition = Expressions.Parse(cursor, Before.Brace);
        return cursor.At(TokenKind.Assign) ? throw cursor.Fail(SyntaxErrors.FromCSharp(cursor.Current.Span, Habit.EqualsSign)) : condition;
    }

    private static ArmSyntax ParseArm(Cursor cursor) => new(Patterns.Parse(cursor), ParseArmBody(cursor));

    private static Expr ParseArmBody(Cursor cursor)
    {
        if (cursor.Current.Word is "when" or "or" || cursor.Current.Kind is TokenKind.If or TokenKind.Or)
        {
            throw cursor.Fail(SyntaxErrors.FromCSharp(cursor.Current.Span, Habit.Guard));
        }

        cursor.Expect(TokenKind.FatArrow, "'=>'");
        return Expressions.ParseStatement(cursor);
    }

    private static List<StateSyntax> ParseState(Cursor cursor)
    {
        var state = new List<StateSyntax>();
        while (!cursor.At(TokenKind.OpenBrace))
        {
            var name = cursor.Name("'{' or a state variable");
            var type = cursor.Take(TokenKind.Colon) ? Expressions.Parse(cursor) : null;
            cursor.Expect(TokenKind.Assign, "'=' and the initial state");
            state.Add(new(name, type, Expressions.Parse(cursor, Before.Brace)));
            if (!cursor.Take(TokenKind.Comma))
            {
                break;
            }
        }

        return state;
    }

    private static ClauseSyntax ParseClause(Cursor cursor)
    {
        var operation = cursor.QualifiedName("the name of an operation, or 'return'");
        var implicits = Patterns.ParseImplicits(cursor);
        var parameters = cursor.At(TokenKind.OpenParen) ? Lists.Bracketed(cursor, Patterns.Parse) : throw cursor.Expected("'(' and the operation's parameters");
        return new(operation, implicits, parameters, ParseArmBody(cursor));
    }
}
