using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax.Lexing;

namespace Dcbpv.Generator.Syntax.Parsing;

/// <summary>Recognises C# and misplaced syntax, so that the error can say what to write. Nothing here matches a correct program.</summary>
internal static class Habits
{
    // Far more tokens than any type arguments written by hand; it keeps a long chain of '<' linear.
    private const int LongestTypeArguments = 64;

    /// <summary>Explains the token that the parser cannot use, if it is a familiar one.</summary>
    public static Problem? InPlaceOfToken(Cursor cursor)
    {
        var (previous, token) = (cursor.Previous, cursor.Current);
        if (token.Word == "uses" && !token.StartsLine)
        {
            return SyntaxErrors.StrayUses(token.Span);
        }

        if (!token.StartsLine && token.Kind is TokenKind.Name or TokenKind.Text && LeadingWord(previous.Word) is { } leading)
        {
            return SyntaxErrors.FromCSharp(previous.Span, leading);
        }

        var endsOperand = previous.Kind is TokenKind.Name or TokenKind.Number or TokenKind.Text or TokenKind.CloseParen or TokenKind.True or TokenKind.False;
        return At(token, token.Kind switch
        {
            TokenKind.Question when endsOperand => IsConditional(cursor) ? Habit.Conditional : Habit.Nullable,
            TokenKind.Less when previous.Kind == TokenKind.Name && previous.Touches(token) => Habit.AngleBrackets,
            TokenKind.Name when token.Word == "switch" => Habit.Switch,
            _ => null,
        });
    }

    public static Problem? AtStatement(Cursor cursor)
    {
        var (token, next) = (cursor.Current, cursor.Peek(1));
        if (token.Kind != TokenKind.Name)
        {
            return null;
        }

        if (Outline.StartsDeclaration(token, next) && !next.StartsLine)
        {
            return token.Word == "val" ? SyntaxErrors.LocalVal(token.Span) : SyntaxErrors.NotLocal(token.Span, token.Value);
        }

        var afterGroup = next.Kind == TokenKind.OpenParen ? cursor.After(1) : 1;
        var opensBlock = cursor.Peek(afterGroup).Kind == TokenKind.OpenBrace;
        var isHeading = opensBlock || (next.Kind == TokenKind.Name && !Keywords.MayBeInfix(next));
        var declares = cursor.Peek(afterGroup) is { Kind: TokenKind.Name, StartsLine: false } && cursor.Peek(afterGroup + 1).Kind == TokenKind.Assign;
        return At(token, token.Word switch
        {
            "switch" when isHeading => Habit.Switch,
            "while" or "for" or "foreach" when isHeading => Habit.Loop,
            "try" when opensBlock => Habit.Exception,
            "var" or "const" when isHeading || cursor.Peek(afterGroup).Kind == TokenKind.Assign => Habit.Variable,
            _ when declares => Habit.Variable,
            _ when next.Kind == TokenKind.Assign => Habit.Assignment,
            _ => null,
        });
    }

    public static Problem? AtArm(Cursor cursor) => (cursor.Current.Word, cursor.Peek(1).Kind) switch
    {
        ("default", TokenKind.Colon) => At(cursor.Current, Habit.Case),
        ("case", not (TokenKind.FatArrow or TokenKind.Plus or TokenKind.Dot or TokenKind.OpenParen or TokenKind.OpenBracket)) => At(cursor.Current, Habit.Case),
        _ => null,
    };

    public static Problem? AtDeclaration(Cursor cursor) => cursor.At(TokenKind.Let) ? SyntaxErrors.TopLevelLet(cursor.Current.Span) : At(cursor.Current, cursor.Current.Word switch
    {
        "using" => Habit.Using,
        "namespace" => Habit.Namespace,
        "public" or "internal" or "static" => Habit.Public,
        "class" or "record" or "struct" or "enum" => Habit.Class,
        not null when cursor.Peek(1).Kind == TokenKind.Name && cursor.Peek(2).Kind == TokenKind.OpenParen => Habit.Method,
        _ => null,
    });

    /// <summary>Finds <c>&lt;A, B&gt;</c> right after a name, where comparisons would make no sense.</summary>
    public static Problem? TypeArguments(Cursor cursor)
    {
        if (cursor.Previous.Kind != TokenKind.Name || !cursor.Previous.Touches(cursor.Current))
        {
            return null;
        }

        var (depth, hasComma) = (0, false);
        for (var distance = 0; distance < LongestTypeArguments; distance = cursor.After(distance))
        {
            var token = cursor.Peek(distance);
            if (token.Kind is not (TokenKind.Less or TokenKind.Greater or TokenKind.Comma or TokenKind.Name or TokenKind.Dot or TokenKind.OpenParen) || Keywords.MayBeInfix(token))
            {
                break;
            }

            depth += token.Kind switch { TokenKind.Less => 1, TokenKind.Greater => -1, _ => 0 };
            hasComma |= token.Kind == TokenKind.Comma;
            if (depth == 0)
            {
                var next = cursor.Peek(distance + 1);
                var compares = hasComma && !Keywords.MayBeInfix(next) && (next.Kind is TokenKind.Minus or TokenKind.Plus || Keywords.StartsOperand(cursor, distance + 1));
                return compares ? null : SyntaxErrors.FromCSharp(cursor.Current.Span.To(token.Span), Habit.AngleBrackets);
            }
        }

        return null;
    }

    private static Problem? At(Token token, Habit? habit) => habit is { } found ? SyntaxErrors.FromCSharp(token.Span, found) : null;

    private static bool IsConditional(Cursor cursor) => !cursor.Previous.Touches(cursor.Current)
        ? cursor.Peek(1).Kind != TokenKind.Question
        : cursor.Peek(1).Kind is TokenKind.Name or TokenKind.Number or TokenKind.Text && cursor.Peek(2).Kind == TokenKind.Colon;

    private static Habit? LeadingWord(string? word) => word switch
    {
        "new" => Habit.New,
        "await" => Habit.Await,
        "throw" => Habit.Exception,
        _ => null,
    };
}
