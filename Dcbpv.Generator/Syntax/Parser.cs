using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax.Lexing;
using Dcbpv.Generator.Syntax.Parsing;

namespace Dcbpv.Generator.Syntax;

/// <summary>Reads a file: its <c>module</c> line, its imports and its declarations. It recovers from every error and never throws.</summary>
internal sealed class Parser
{
    private readonly List<ImportSyntax> imports = [];
    private readonly List<DeclarationSyntax> declarations = [];
    private QualifiedName? name;
    private string? documentation;
    private Calculus calculus;

    private Parser()
    {
    }

    public static ModuleSyntax Parse(SourceFile source, Limits limits, CancellationToken token = default)
    {
        var lexer = new Lexer(source.Text);
        var outline = new Outline(lexer.Tokens);
        var parser = new Parser();
        var problems = new List<Problem>();
        foreach (var section in outline.Sections)
        {
            token.ThrowIfCancellationRequested();
            var cursor = new Cursor(source, lexer.Tokens, outline, section, limits);
            parser.ParseSection(cursor, trustsBodies: section.Imbalance is null && lexer.EncodingProblem is null);
            problems.AddRange(cursor.Problems);
        }

        return new(source, parser.name, parser.documentation, parser.imports, parser.declarations, lexer.EncodingProblem is { } only ? [only] : problems) { Calculus = parser.calculus };
    }

    private static bool AtDeclaration(Cursor cursor) => cursor.At(TokenKind.End) || Outline.StartsDeclaration(cursor.Current, cursor.Peek(1));

    private static void SkipDeclaration(Cursor cursor, int start)
    {
        var failure = Math.Max(cursor.Position, start + 1);
        cursor.Position = start;
        cursor.Depth = 0;
        while (!cursor.At(TokenKind.End) && !(cursor.Position >= failure && cursor.Imbalance is null && (AtDeclaration(cursor) || AtFreshLine(cursor))))
        {
            cursor.Position += cursor.At(TokenKind.OpenBrace) ? cursor.After(0) : 1;
        }
    }

    /// <summary>Whether something new starts at the margin, such as a second declaration whose keyword is wrong.</summary>
    private static bool AtFreshLine(Cursor cursor) =>
        cursor.Current is { StartsLine: true, Indent: 0, Kind: TokenKind.Name or TokenKind.Let } && cursor.Previous.Kind is TokenKind.Semicolon or TokenKind.CloseBrace;

    /// <summary>What something like <c>static int F(</c>, <c>let x =</c>, <c>f(x: Int):</c> or <c>enum E {</c> was meant to declare.</summary>
    private static DeclarationSyntax? GuessDeclaration(Cursor cursor, Modifier modifier)
    {
        var last = 0;
        while (cursor.Peek(last + 1) is { Kind: TokenKind.Name, StartsLine: false })
        {
            last++;
        }

        var token = cursor.Peek(last);
        if (cursor.Current.Kind is not (TokenKind.Name or TokenKind.Let) || token.Kind != TokenKind.Name || cursor.Imbalance is not null
            || Outline.StartsDeclaration(cursor.Peek(1), cursor.Peek(2)))
        {
            return null;
        }

        var header = new Header(new(token.Value, token.Span), modifier, cursor.Current.Documentation);
        return cursor.Peek(last > 0 ? last + 1 : Keywords.AfterGroups(cursor, 1)).Kind switch
        {
            TokenKind.OpenBrace when !cursor.At("namespace") => new DataSyntax(header, [], null, [], IsIncomplete: true),
            TokenKind.Colon => Declarations.BrokenDef(header),
            TokenKind.OpenParen or TokenKind.OpenBracket or TokenKind.Assign when last > 0 => Declarations.BrokenDef(header),
            _ => null,
        };
    }

    private void ParseSection(Cursor cursor, bool trustsBodies)
    {
        // Where braces do not match, what is indented further is the rest of a block that ended too early.
        var margin = cursor.Current.Indent;
        while (!cursor.At(TokenKind.End))
        {
            var start = cursor.Position;
            DeclarationSyntax? kept = null;
            try
            {
                if (cursor.Take(TokenKind.Semicolon) || ParseDirective(cursor))
                {
                    continue;
                }

                if (cursor.Imbalance is { } imbalance && cursor.Current.Indent > margin)
                {
                    throw cursor.Fail(imbalance);
                }

                var whole = ParseDeclaration(cursor, part => kept = part);
                var isEnded = Lists.EndItem(cursor) || AtDeclaration(cursor);

                // Stray text after a body was probably meant as part of it.
                var isWhole = isEnded && (cursor.Current.StartsLine || cursor.At(TokenKind.Semicolon) || AtDeclaration(cursor));
                kept = whole is DataSyntax or EffectSyntax || (trustsBodies && isWhole) ? whole : kept;
                if (!isEnded)
                {
                    SkipDeclaration(cursor, start);
                }
            }
            catch (SyntaxException)
            {
                SkipDeclaration(cursor, start);
            }

            if (kept is not null)
            {
                declarations.Add(kept);
            }
        }
    }

    private bool ParseDirective(Cursor cursor)
    {
        var first = cursor.Current;
        if (cursor.Take("module"))
        {
            var isFirst = name is null && imports.Count == 0 && declarations.Count == 0;
            if (!isFirst)
            {
                cursor.Report(SyntaxErrors.LateModule(first.Span));
            }

            var read = cursor.QualifiedName("the name of the module");
            name ??= read;
            documentation ??= first.Documentation;
            calculus = cursor.Take("calculus") ? ParseCalculus(cursor) : calculus;
        }
        else if (cursor.Take("import"))
        {
            imports.Add(new(cursor.QualifiedName("the name of a module"), cursor.Take("as") ? cursor.Name("a short name for the module") : null));
        }
        else
        {
            return false;
        }

        Lists.EndItem(cursor);
        return true;
    }

    private static Calculus ParseCalculus(Cursor cursor) =>
        cursor.Take("plus") ? Calculus.Plus
        : cursor.Take("cbv") ? Calculus.ByValue
        : cursor.Take("cbn") ? Calculus.ByName
        : cursor.Take("minus") ? Calculus.Minus
        : throw cursor.Expected("'minus', 'plus', 'cbv' or 'cbn'");

    private static DeclarationSyntax ParseDeclaration(Cursor cursor, Action<DeclarationSyntax> keep)
    {
        var first = cursor.Current;
        var modifier = cursor.Take("export") ? Modifier.Export : cursor.Take("private") ? Modifier.Private : Modifier.None;
        var isExtern = cursor.At("extern") && Outline.StartsDeclaration(cursor.Current, cursor.Peek(1)) && cursor.Take("extern");
        Func<Cursor, Header, Action<DeclarationSyntax>, DeclarationSyntax>? read = cursor.Current.Word switch
        {
            _ when cursor.At(TokenKind.Def) => isExtern ? Declarations.ParseExternDef : Declarations.ParseDef,
            "type" when isExtern => Declarations.ParseExternType,
            "val" => Declarations.ParseVal,
            "data" => Declarations.ParseData,
            "effect" => Declarations.ParseEffect,
            _ => null,
        };
        if (read is not null)
        {
            cursor.Advance();
            return read(cursor, new(cursor.Name("the name of the declaration"), modifier, first.Documentation), keep);
        }

        if (GuessDeclaration(cursor, modifier) is { } meant)
        {
            keep(meant);
        }

        throw cursor.Fail(cursor.Imbalance ?? Habits.AtDeclaration(cursor) ?? cursor.Mismatch("a declaration, which starts with 'def', 'val', 'data' or 'effect'"));
    }
}
