using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax.Lexing;

namespace Dcbpv.Generator.Syntax.Parsing;

/// <summary>Parameter lists: any run of implicit <c>[..]</c> and explicit <c>(..)</c> groups. They differ in what an explicit parameter may leave out.</summary>
internal static class Parameters
{
    /// <summary>Each has a name and a type.</summary>
    public static List<ParameterSyntax> OfDeclaration(Cursor cursor) => Groups(cursor, static cursor =>
    {
        var parameter = Named(cursor, isImplicit: false);
        return parameter.Type is null && cursor.Current.Kind is TokenKind.Comma or TokenKind.CloseParen
            ? throw cursor.Fail(SyntaxErrors.UntypedParameter(parameter.Name.Span, parameter.Name.Text))
            : parameter.Type is null ? throw cursor.Expected("':' and the parameter's type") : parameter;
    });

    /// <summary>The type is optional. A tuple pattern becomes a parameter with a name that no one can write, and a <c>let</c> that takes it apart.</summary>
    public static List<ParameterSyntax> OfFn(Cursor cursor, List<Statement> unpacking) => Groups(cursor, cursor =>
    {
        if (!cursor.At(TokenKind.OpenParen))
        {
            return Named(cursor, isImplicit: false);
        }

        var pattern = Patterns.Parse(cursor);
        var name = $"tuple {unpacking.Count + 1}";
        unpacking.Add(new Statement.Let(pattern.Span, pattern, null, new Expr.Name(pattern.Span, name)));
        return new(new(name, pattern.Span), cursor.Take(TokenKind.Colon) ? Expressions.Parse(cursor) : null, IsImplicit: false);
    });

    /// <summary>The name is optional.</summary>
    public static List<ParameterSyntax> OfArrow(Cursor cursor) => Groups(cursor, static cursor =>
        Operands.ParseLabel(cursor) is { } name ? new(name, Expressions.Parse(cursor), IsImplicit: false) : Unnamed(Expressions.Parse(cursor)));

    public static ParameterSyntax Unnamed(Expr type) => new(new("_", type.Span), type, IsImplicit: false);

    /// <summary>Whether the brackets at the cursor are the parameter list of a function type. In <c>(f)(x) -> B</c> they are a call.</summary>
    public static bool AtArrow(Cursor cursor)
    {
        var end = Keywords.AfterGroups(cursor, 0);
        return end > 0 && cursor.Peek(end).Kind == TokenKind.Arrow
            && (end == cursor.After(0) || cursor.At(TokenKind.OpenBracket) || cursor.Peek(2).Kind == TokenKind.Colon);
    }

    private static List<ParameterSyntax> Groups(Cursor cursor, Func<Cursor, ParameterSyntax> explicitParameter)
    {
        var parameters = new List<ParameterSyntax>();
        while (cursor.Current.Kind is TokenKind.OpenParen or TokenKind.OpenBracket)
        {
            parameters.AddRange(Lists.Bracketed(cursor, cursor.At(TokenKind.OpenParen) ? explicitParameter : static cursor => Named(cursor, isImplicit: true)));
        }

        return parameters;
    }

    private static ParameterSyntax Named(Cursor cursor, bool isImplicit)
    {
        var afterType = Keywords.AfterGroups(cursor, 1);
        if (cursor.At(TokenKind.Name) && cursor.Peek(afterType).Kind == TokenKind.Name && cursor.Peek(afterType + 1).Kind is TokenKind.Comma or TokenKind.CloseParen)
        {
            throw cursor.Fail(SyntaxErrors.FromCSharp(cursor.Current.Span.To(cursor.Peek(afterType).Span), Habit.TypeFirst));
        }

        return new(cursor.Name("the name of a parameter"), cursor.Take(TokenKind.Colon) ? Expressions.Parse(cursor) : null, isImplicit);
    }
}
