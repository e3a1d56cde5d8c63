using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax.Lexing;

namespace Dcbpv.Generator.Syntax.Parsing;

/// <summary>
/// Declarations, each read from after its name. A reader passes to <c>keep</c> what would stand if the next token were an error,
/// and last the whole declaration. A part is kept only once the token after it shows that it was read in full.
/// </summary>
internal static class Declarations
{
    public static DefSyntax BrokenDef(Header header) => new(header, [], MissingAt(header), null, null, null, MissingAt(header));

    public static DefSyntax ParseLocalDef(Cursor cursor, string? documentation) =>
        ParseDef(cursor, new(cursor.Name("the name of the definition"), Modifier.None, documentation), static _ => { });

    public static DefSyntax ParseDef(Cursor cursor, Header header, Action<DeclarationSyntax> keep) =>
        ParseHeading(cursor, header, keep) with { Body = cursor.Take(TokenKind.Assign) ? Operands.ParseValue(cursor) : Blocks.Parse(cursor) };

    public static DefSyntax ParseExternDef(Cursor cursor, Header header, Action<DeclarationSyntax> keep) =>
        ParseHeading(cursor, header, keep, "'=' and a C# expression in quotes") with { Extern = ParseCSharp(cursor, "a C# expression in quotes") };

    public static ValSyntax ParseExternType(Cursor cursor, Header header, Action<DeclarationSyntax> keep)
    {
        var type = new ValSyntax(header, MissingAt(header), MissingAt(header));
        keep(type);
        return type with { Extern = ParseCSharp(cursor, "the full name of a C# type in quotes") };
    }

    private static ExternSyntax ParseCSharp(Cursor cursor, string description)
    {
        cursor.Expect(TokenKind.Assign, $"'=' and {description}");
        return cursor.At(TokenKind.Text) && !string.IsNullOrWhiteSpace(cursor.Current.Value) ? new(cursor.Current.Value, cursor.Advance().Span) : throw cursor.Expected(description);
    }

    private static DefSyntax ParseHeading(Cursor cursor, Header header, Action<DeclarationSyntax> keep, string body = "'=' or '{' and the body")
    {
        var definition = BrokenDef(header);
        keep(definition);
        definition = definition with { Parameters = ParseRequiredParameters(cursor) };
        keep(Keywords.EndsExpression(cursor.Current) ? BrokenDef(header) : definition);
        var result = ParseResult(cursor, header.Name, Before.Brace);
        var clauses = ParseClauses(cursor, Before.Brace, "requires", "uses", "decreases", "ensures");
        if (cursor.Current.Kind is not (TokenKind.Assign or TokenKind.OpenBrace))
        {
            throw cursor.At(TokenKind.FatArrow) ? cursor.Fail(SyntaxErrors.FromCSharp(cursor.Current.Span, Habit.ExpressionBody)) : cursor.Expected(body);
        }

        definition = definition with { Result = result, Requires = clauses[0], Uses = clauses[1], Decreases = clauses[2], Ensures = clauses[3] };
        keep(definition);
        return definition;
    }

    public static ValSyntax ParseVal(Cursor cursor, Header header, Action<DeclarationSyntax> keep)
    {
        keep(new ValSyntax(header, MissingAt(header), MissingAt(header)));
        var type = cursor.Take(TokenKind.Colon) ? Expressions.Parse(cursor) : null;
        cursor.Expect(TokenKind.Assign, type is null ? "':' or '='" : "'='");
        keep(new ValSyntax(header, type, MissingAt(header)));
        return new(header, type, Operands.ParseValue(cursor));
    }

    public static DataSyntax ParseData(Cursor cursor, Header header, Action<DeclarationSyntax> keep)
    {
        keep(new DataSyntax(header, [], null, GuessMembers(cursor), IsIncomplete: true));
        var parameters = Parameters.OfDeclaration(cursor);
        var universe = cursor.Take(TokenKind.Colon) ? Expressions.Parse(cursor, Before.Brace) : null;
        var (constructors, isIncomplete) = ParseMembers(cursor, ParseConstructor);
        return new(header, parameters, universe, constructors, isIncomplete);
    }

    public static EffectSyntax ParseEffect(Cursor cursor, Header header, Action<DeclarationSyntax> keep)
    {
        keep(new EffectSyntax(header, [], GuessMembers(cursor), IsIncomplete: true));
        var parameters = Parameters.OfDeclaration(cursor);
        var (operations, isIncomplete) = ParseMembers(cursor, ParseOperation);
        return new(header, parameters, operations, isIncomplete);
    }

    private static Expr.Missing MissingAt(Header header) => new(header.Name.Span);

    private static List<ParameterSyntax> ParseRequiredParameters(Cursor cursor) =>
        cursor.Current.Kind is TokenKind.OpenParen or TokenKind.OpenBracket ? Parameters.OfDeclaration(cursor) : throw cursor.Expected("'(' and the parameters");

    private static Expr ParseResult(Cursor cursor, Identifier owner, Before before)
    {
        if (cursor.Current.Kind is TokenKind.Assign or TokenKind.OpenBrace or TokenKind.Semicolon or TokenKind.FatArrow || Keywords.MayBeInfix(cursor.Current))
        {
            throw cursor.Fail(SyntaxErrors.NoResultType(owner.Span, owner.Text));
        }

        cursor.Expect(TokenKind.Colon, "':' and the result type");
        return Expressions.Parse(cursor, before);
    }

    /// <summary>Reads optional clauses in any order, and returns them in the order of their keywords.</summary>
    private static Expr?[] ParseClauses(Cursor cursor, Before before, params string[] keywords)
    {
        var clauses = new Expr?[keywords.Length];
        while (Array.IndexOf(keywords, cursor.Current.Word) is >= 0 and var index)
        {
            var keyword = cursor.Advance();
            clauses[index] = clauses[index] is null ? Expressions.Parse(cursor, before) : throw cursor.Fail(SyntaxErrors.Repeated(keyword.Span, keyword.Value));
        }

        return clauses;
    }

    private static MemberSyntax ParseConstructor(Cursor cursor)
    {
        var documentation = cursor.Current.Documentation;
        var name = cursor.Name("the name of a constructor");
        var parameters = Parameters.OfDeclaration(cursor);
        var result = cursor.Take(TokenKind.Colon) ? Expressions.Parse(cursor) : null;
        return new(name, documentation, parameters, result, ParseClauses(cursor, Before.Anything, "requires")[0]);
    }

    private static MemberSyntax ParseOperation(Cursor cursor)
    {
        var documentation = cursor.Current.Documentation;
        var name = cursor.Name("the name of an operation");
        return new(name, documentation, ParseRequiredParameters(cursor), ParseResult(cursor, name, Before.Anything), ParseClauses(cursor, Before.Anything, "requires")[0]);
    }

    private static (List<MemberSyntax> Members, bool IsIncomplete) ParseMembers(Cursor cursor, Func<Cursor, MemberSyntax> member)
    {
        var isIncomplete = cursor.Imbalance is not null;
        var members = Lists.Braced<MemberSyntax?>(cursor, member, (first, _) =>
        {
            isIncomplete = true;
            return BrokenMember(first);
        });
        return ([.. members.OfType<MemberSyntax>()], isIncomplete);
    }

    private static MemberSyntax? BrokenMember(Token first) =>
        first.Kind == TokenKind.Name ? new(new(first.Value, first.Span), first.Documentation, [], new Expr.Missing(first.Span), null) : null;

    /// <summary>The names that start the items of the next braces, for when an error in the heading keeps them from being read.</summary>
    private static List<MemberSyntax> GuessMembers(Cursor cursor)
    {
        var members = new List<MemberSyntax?>();
        for (var i = 0; cursor.Peek(i).Kind is not (TokenKind.End or TokenKind.CloseBrace); i++)
        {
            if (cursor.Peek(i).Kind is TokenKind.OpenBrace or TokenKind.Semicolon)
            {
                members.Add(BrokenMember(cursor.Peek(i + 1)));
            }

            if (Outline.StartsDeclaration(cursor.Peek(i + 1), cursor.Peek(i + 2)))
            {
                return [];
            }
        }

        return [.. members.OfType<MemberSyntax>()];
    }
}
