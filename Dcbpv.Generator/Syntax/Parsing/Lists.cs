using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax.Lexing;

namespace Dcbpv.Generator.Syntax.Parsing;

/// <summary>The two shapes of list: with commas in round or square brackets, and with semicolons in braces, where errors are recovered from.</summary>
internal static class Lists
{
    /// <summary>Reads <c>(a, b)</c> or <c>[a, b]</c>, whichever opens at the cursor.</summary>
    public static T[] Bracketed<T>(Cursor cursor, Func<Cursor, T> item)
    {
        var (closer, expected) = cursor.Advance().Kind == TokenKind.OpenParen ? (TokenKind.CloseParen, "',' or ')'") : (TokenKind.CloseBracket, "',' or ']'");
        var items = new List<T>();
        while (!cursor.Take(closer))
        {
            items.Add(item(cursor));
            if (!cursor.Take(TokenKind.Comma) && !cursor.At(closer))
            {
                throw cursor.Expected(expected);
            }
        }

        return [.. items];
    }

    /// <summary>Reads <c>{ a; b }</c>. In place of an item with an error comes what <paramref name="broken"/> makes of its first token and its span.</summary>
    public static List<T> Braced<T>(Cursor cursor, Func<Cursor, T> item, Func<Token, Span, T> broken, bool commaIsHabit = true)
    {
        cursor.Expect(TokenKind.OpenBrace, "'{'");
        var items = new List<T>();
        var depth = cursor.Depth;
        var sawComma = false;
        while (!cursor.Take(TokenKind.CloseBrace))
        {
            if (cursor.At(TokenKind.End))
            {
                cursor.Report(cursor.MissingAfterPrevious("'}'"));
                break;
            }

            if (cursor.Take(TokenKind.Semicolon))
            {
                continue;
            }

            var (start, first) = (cursor.Position, cursor.Current);
            try
            {
                var read = item(cursor);
                if (commaIsHabit && cursor.At(TokenKind.Comma))
                {
                    if (!sawComma)
                    {
                        ReportComma(cursor);
                    }

                    sawComma = cursor.Take(TokenKind.Comma);
                    items.Add(read);
                }
                else
                {
                    items.Add(cursor.At(TokenKind.CloseBrace) || EndItem(cursor) ? read : broken(first, cursor.From(first.Span)));
                }
            }
            catch (SyntaxException)
            {
                cursor.Depth = depth;
                SkipItem(cursor, start);
                items.Add(broken(first, cursor.From(first.Span)));
            }
        }

        return items;
    }

    /// <summary>
    /// Reads the <c>;</c> after an item, which is optional after <c>}</c>.
    /// If a line lacks only that, reports it and returns false, since the next line is still worth reading.
    /// </summary>
    public static bool EndItem(Cursor cursor)
    {
        if (cursor.Take(TokenKind.Semicolon) || cursor.Previous.Kind == TokenKind.CloseBrace)
        {
            return true;
        }

        if (!cursor.Current.StartsLine || cursor.Current.Kind is TokenKind.Question or TokenKind.OpenBrace or TokenKind.Bad)
        {
            throw cursor.Expected("';'");
        }

        cursor.Report(cursor.MissingAfterPrevious("';'"));
        return false;
    }

    /// <summary>A comma after an item is C#'s separator, unless it belongs to a list that lost its opening bracket.</summary>
    private static void ReportComma(Cursor cursor)
    {
        for (var i = 0; cursor.Peek(i).Kind is not (TokenKind.Semicolon or TokenKind.CloseBrace or TokenKind.End); i = cursor.After(i))
        {
            if (cursor.Peek(i).Kind is TokenKind.CloseParen or TokenKind.CloseBracket)
            {
                throw cursor.Fail(SyntaxErrors.UnopenedBracket(cursor.Peek(i).Span));
            }
        }

        cursor.Report(SyntaxErrors.FromCSharp(cursor.Current.Span, Habit.Comma));
    }

    /// <summary>Moves past the item that began at <paramref name="start"/> and went wrong at the cursor.</summary>
    private static void SkipItem(Cursor cursor, int start)
    {
        var failure = cursor.Position;
        cursor.Position = start;
        while (!cursor.At(TokenKind.End) && !(cursor.At(TokenKind.CloseBrace) && cursor.Position >= failure))
        {
            cursor.Position += cursor.After(0);
            var endsBlock = cursor.Previous.Kind == TokenKind.CloseBrace && cursor.Current.StartsLine && StartsItem(cursor.Current);
            if (cursor.Position > failure && (cursor.Previous.Kind == TokenKind.Semicolon || endsBlock))
            {
                return;
            }
        }
    }

    private static bool StartsItem(Token token) => token.Kind == TokenKind.Name
        ? !Keywords.MayBeInfix(token) && token.Word is not ("catch" or "finally")
        : token.Kind is TokenKind.Let or TokenKind.Def or TokenKind.If or TokenKind.Return;
}
