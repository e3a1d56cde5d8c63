using Dcbpv.Generator.Syntax.Lexing;

namespace Dcbpv.Generator.Syntax.Parsing;

/// <summary>What the construct around an expression expects right after it.</summary>
internal enum Before
{
    Anything,

    /// <summary>As after the condition of an <c>if</c>.</summary>
    Brace,

    /// <summary>As after the body of a <c>handle</c>.</summary>
    With,
}

/// <summary>Tells, from the tokens that follow it, whether a word that is not reserved is a keyword or a name.</summary>
internal static class Keywords
{
    /// <summary>Whether a token is one of the words that may follow a complete expression.</summary>
    public static bool MayBeInfix(Token token) => token.Word is "to" or "in" or "with" or "uses" or "requires" or "decreases" or "ensures";

    public static bool EndsExpression(Token token) =>
        token.Kind is TokenKind.Semicolon or TokenKind.Comma or TokenKind.CloseParen or TokenKind.CloseBracket or TokenKind.CloseBrace or TokenKind.Else or TokenKind.End;

    /// <summary>The keyword that starts an expression at the cursor, or null if a name does.</summary>
    public static string? Leading(Cursor cursor, Before before)
    {
        var word = cursor.Current.Word;
        if (word is not ("match" or "handle" or "fn" or "mask" or "mu" or "object" or "interface"))
        {
            return null;
        }

        var next = cursor.Peek(1);
        var afterGroup = cursor.Peek(cursor.After(1));
        var braceIsOurs = before != Before.Brace;
        var isKeyword = (word, next.Kind) switch
        {
            ("match", TokenKind.OpenBrace) => braceIsOurs || afterGroup.Kind == TokenKind.OpenBrace,
            ("handle", TokenKind.OpenBrace) => braceIsOurs || afterGroup.Word == "with",
            ("object", TokenKind.OpenBrace) => braceIsOurs || afterGroup.Kind is TokenKind.OpenBrace or TokenKind.Dot,
            ("interface", TokenKind.OpenBrace) => braceIsOurs || cursor.Peek(2).Kind == TokenKind.CloseBrace || cursor.Peek(3).Kind == TokenKind.Colon,
            ("match", TokenKind.OpenParen or TokenKind.OpenBracket) => IsSetOff(cursor) || (braceIsOurs && afterGroup.Kind == TokenKind.OpenBrace),
            ("handle", TokenKind.OpenParen or TokenKind.OpenBracket) => IsSetOff(cursor) || (before != Before.With && afterGroup.Word == "with"),
            ("fn", TokenKind.OpenParen or TokenKind.OpenBracket) => IsSetOff(cursor) || cursor.Peek(AfterGroups(cursor, 1)).Kind == TokenKind.FatArrow,
            ("mask", TokenKind.OpenParen) => braceIsOurs && afterGroup.Kind == TokenKind.OpenBrace,
            ("match" or "handle", _) => StartsOperand(cursor, 1) && !IsInfix(cursor, 1, before),
            ("fn" or "mask" or "mu", TokenKind.Name) => !IsInfix(cursor, 1, before),
            _ => false,
        };
        return isKeyword ? word : null;
    }

    /// <summary>Whether <c>to x in</c> stands at a distance.</summary>
    public static bool IsSequencing(Cursor cursor, int distance) => cursor.Peek(distance).Word == "to" && cursor.Peek(distance + 2).Word is "in" or "motive";

    public static bool AtCoerce(Cursor cursor, Before before) =>
        cursor.At("coerce") && ((StartsOperand(cursor, 1) && !IsInfix(cursor, 1, before)) || (cursor.Peek(1).Kind == TokenKind.OpenBrace && before != Before.Brace));

    /// <summary>The distance to the first token, from a distance on, that is outside parentheses and square brackets.</summary>
    public static int AfterGroups(Cursor cursor, int distance)
    {
        while (cursor.Peek(distance).Kind is TokenKind.OpenParen or TokenKind.OpenBracket && cursor.After(distance) > distance + 1)
        {
            distance = cursor.After(distance);
        }

        return distance;
    }

    /// <summary>Whether the token at a distance starts an operand, and does not look as if it continued the one before it.</summary>
    public static bool StartsOperand(Cursor cursor, int distance)
    {
        var token = cursor.Peek(distance);
        var isSpaced = !(distance == 0 ? cursor.Previous : cursor.Peek(distance - 1)).Touches(token);
        return token.Kind switch
        {
            TokenKind.Plus or TokenKind.Minus or TokenKind.Question => isSpaced && token.Touches(cursor.Peek(distance + 1)),
            TokenKind.OpenParen or TokenKind.OpenBracket => isSpaced,
            (>= TokenKind.Bad and <= TokenKind.InterpolationStart) or TokenKind.Not or TokenKind.Tilde => true,
            _ => token.IsReserved && token.Kind is not (TokenKind.Def or TokenKind.Let or TokenKind.Else),
        };
    }

    private static bool IsInfix(Cursor cursor, int distance, Before before) => cursor.Peek(distance).Word switch
    {
        "to" => IsSequencing(cursor, distance),
        "with" => before == Before.With,
        _ => MayBeInfix(cursor.Peek(distance)) && StartsOperand(cursor, distance + 1) && cursor.Peek(distance + 1).Word != "with",
    };

    /// <summary>Whether a space sets the next group off from the word, and more follows it than would after a call.</summary>
    private static bool IsSetOff(Cursor cursor) => StartsOperand(cursor, 1) && !EndsExpression(cursor.Peek(cursor.After(1)));
}
