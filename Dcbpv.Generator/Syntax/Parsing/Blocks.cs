using Dcbpv.Generator.Syntax.Lexing;

namespace Dcbpv.Generator.Syntax.Parsing;

/// <summary>Blocks and their statements.</summary>
internal static class Blocks
{
    public static Expr Parse(Cursor cursor)
    {
        var start = cursor.Current.Span;
        var statements = Lists.Braced(cursor, ParseStatement, static (_, span) => new Statement.Run(span, new Expr.Missing(span)), commaIsHabit: false);

        // Later statements may use what a broken one would have bound, so they are read for their syntax errors only.
        if (statements.FindIndex(statement => statement is Statement.Run { Computation: Expr.Missing }) is >= 0 and var broken)
        {
            statements.RemoveRange(broken + 1, statements.Count - broken - 1);
        }

        var result = (statements.LastOrDefault() as Statement.Run)?.Computation;
        if (result is not null)
        {
            statements.RemoveAt(statements.Count - 1);
        }

        return new Expr.Block(cursor.From(start), statements, result);
    }

    private static Statement ParseStatement(Cursor cursor)
    {
        var first = cursor.Current;
        if (Habits.AtStatement(cursor) is { } habit)
        {
            throw cursor.Fail(habit);
        }

        if (cursor.Take(TokenKind.Let))
        {
            var pattern = Patterns.Parse(cursor);
            var type = cursor.Take(TokenKind.Colon) ? Expressions.Parse(cursor) : null;
            cursor.Expect(TokenKind.Assign, "'='");
            var value = Operands.ParseValue(cursor);
            return new Statement.Let(cursor.From(first.Span), pattern, type, value);
        }

        if (cursor.Take(TokenKind.Def))
        {
            cursor.Descend();
            var definition = Declarations.ParseLocalDef(cursor, first.Documentation);
            cursor.Depth--;
            return new Statement.Def(cursor.From(first.Span), definition);
        }

        var computation = Expressions.ParseStatement(cursor);
        return new Statement.Run(cursor.From(first.Span), computation);
    }
}
