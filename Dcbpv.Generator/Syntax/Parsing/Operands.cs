using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax.Lexing;

namespace Dcbpv.Generator.Syntax.Parsing;

/// <summary>The expressions that their first token identifies.</summary>
internal static class Operands
{
    public static Expr Parse(Cursor cursor, Before before) => cursor.Current.Kind switch
    {
        TokenKind.Name => Keywords.Leading(cursor, before) switch
        {
            "match" => ControlFlow.ParseMatch(cursor),
            "handle" => ControlFlow.ParseHandle(cursor),
            "mask" => ControlFlow.ParseMask(cursor),
            "fn" => ParseFn(cursor, before),
            "mu" => ParseMu(cursor, before),
            "object" or "interface" => ParseFields(cursor),
            _ => new Expr.Name(cursor.Current.Span, cursor.Advance().Value),
        },
        TokenKind.OpenParen => ParseTuple(cursor),
        TokenKind.OpenBracket => ParseList(cursor),
        TokenKind.OpenBrace when before == Before.Brace && Keywords.EndsExpression(cursor.Peek(cursor.After(0))) => throw cursor.Expected("an expression"),
        TokenKind.OpenBrace => Blocks.Parse(cursor),
        TokenKind.InterpolationStart => Literals.ParseInterpolation(cursor),
        TokenKind.If => ControlFlow.ParseIf(cursor),
        TokenKind.Thunk => ParseThunk(cursor, before),
        TokenKind.Return => ParseReturn(cursor, before),
        TokenKind.Question when cursor.Peek(1).Kind == TokenKind.Name && cursor.Current.Touches(cursor.Peek(1)) => ParseHole(cursor),
        _ => Literals.At(cursor) ? Literals.Parse(cursor) : throw cursor.Expected("an expression"),
    };

    /// <summary>An expression in a place where a C# programmer might write a lambda.</summary>
    public static Expr ParseValue(Cursor cursor)
    {
        var afterParameters = cursor.After(0);
        return cursor.Current.Kind is TokenKind.Name or TokenKind.OpenParen && cursor.Peek(afterParameters).Kind == TokenKind.FatArrow
            ? throw cursor.Fail(SyntaxErrors.FromCSharp(cursor.Current.Span.To(cursor.Peek(afterParameters).Span), Habit.Lambda))
            : Expressions.Parse(cursor);
    }

    /// <summary>Reads <c>name:</c> if it is there.</summary>
    public static Identifier? ParseLabel(Cursor cursor)
    {
        Identifier? label = cursor.Peek(1).Kind == TokenKind.Colon && (cursor.At(TokenKind.Name) || cursor.Current.IsReserved) ? cursor.Name("a name") : null;
        return label is not null && cursor.Take(TokenKind.Colon) ? label : null;
    }

    private static Expr ParseTuple(Cursor cursor)
    {
        var start = cursor.Current.Span;
        var items = Lists.Bracketed(cursor, static cursor => new TupleItem(ParseLabel(cursor), ParseValue(cursor)));
        return items is [{ Label: null } only] ? only.Value : new Expr.Tuple(cursor.From(start), items);
    }

    private static Expr.List ParseList(Cursor cursor)
    {
        var start = cursor.Current.Span;
        var items = Lists.Bracketed(cursor, ParseValue);
        return new(cursor.From(start), items);
    }

    private static Expr.Hole ParseHole(Cursor cursor)
    {
        var start = cursor.Advance().Span;
        var label = cursor.Advance().Value;
        return new(cursor.From(start), label);
    }

    private static Expr.Thunk ParseThunk(Cursor cursor, Before before)
    {
        var start = cursor.Advance().Span;
        var body = Expressions.Parse(cursor, before);
        return new(cursor.From(start), body);
    }

    private static Expr.Return ParseReturn(Cursor cursor, Before before)
    {
        var start = cursor.Advance().Span;
        var operand = cursor.Current.Kind is TokenKind.Semicolon or TokenKind.CloseBrace
            ? throw cursor.Fail(SyntaxErrors.BareReturn(start))
            : Expressions.ParseArrow(cursor, before);
        return new(cursor.From(start), operand);
    }

    private static Expr.Fn ParseFn(Cursor cursor, Before before)
    {
        var start = cursor.Advance().Span;
        if (cursor.At(TokenKind.Name))
        {
            throw cursor.Fail(SyntaxErrors.FromCSharp(cursor.Current.Span, Habit.Lambda));
        }

        var unpacking = new List<Statement>();
        var parameters = Parameters.OfFn(cursor, unpacking);
        cursor.Expect(TokenKind.FatArrow, "'=>', as in 'fn (x) => body'");
        var body = Expressions.Parse(cursor, before);
        return new(cursor.From(start), parameters, unpacking.Count == 0 ? body : new Expr.Block(body.Span, unpacking, body));
    }

    private static Expr.Mu ParseMu(Cursor cursor, Before before)
    {
        var start = cursor.Advance().Span;
        var self = cursor.Name("a name");
        cursor.Expect(TokenKind.FatArrow, "'=>', as in 'mu self => body'");
        var body = Expressions.Parse(cursor, before);
        return new(cursor.From(start), self, body);
    }

    private static Expr ParseFields(Cursor cursor)
    {
        var keyword = cursor.Advance();
        var isObject = keyword.Word == "object";
        var read = Lists.Braced<FieldSyntax?>(
            cursor,
            cursor =>
            {
                var name = cursor.Name("the name of a field");
                cursor.Expect(isObject ? TokenKind.FatArrow : TokenKind.Colon, isObject ? "'=>'" : "':'");
                return new(name, Expressions.ParseStatement(cursor));
            },
            static (_, _) => null);
        var fields = read.OfType<FieldSyntax>().ToList();
        var span = cursor.From(keyword.Span);
        return fields.Count < read.Count ? new Expr.Missing(span) : isObject ? new Expr.Object(span, fields) : new Expr.Interface(span, fields);
    }
}
