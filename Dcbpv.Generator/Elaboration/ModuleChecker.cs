using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Turns the syntax of a module into checked core declarations.</summary>
internal static class ModuleChecker
{
    /// <summary>Checks a module. The imports are parallel to those of the syntax, and null where one has been reported as broken.</summary>
    public static CheckedModule Check(ModuleSyntax syntax, string name, IReadOnlyList<CheckedModule?> imports, Limits limits, CancellationToken token) =>
        CheckWithPrelude(syntax, name, imports, Prelude.Module, limits, token);

    /// <summary>Checks a module against a prelude, or with none, as the prelude itself.</summary>
    public static CheckedModule CheckWithPrelude(ModuleSyntax syntax, string name, IReadOnlyList<CheckedModule?> imports, CheckedModule? prelude, Limits limits, CancellationToken token, bool rowHasCoerce = false)
    {
        var translation = Translation.For(syntax.Calculus);
        var problems = syntax.Problems.ToList();
        var names = new NameTable();
        var declarations = syntax.Declarations.Select(declaration => Declare(declaration, name, syntax.Source)).ToList();
        var repeats = new HashSet<Declaration>(declarations.Where(declaration => !Introduce(declaration, names, problems)));
        var scope = new ModuleScope(name, names, prelude)
        {
            Calculus = syntax.Calculus,
            UsesClauses = [.. syntax.Declarations.OfType<DefSyntax>().Select(def => def.Uses).OfType<Expr>()],
            RowHasCoerce = rowHasCoerce,
            HasBrokenImport = imports.Contains(null),
            BrokenTexts = [.. BrokenTexts(syntax)],
        };
        foreach (var (import, module) in syntax.Imports.Zip(imports, (import, module) => (import, module)))
        {
            if (module is not null && !scope.Import(module, import.Alias?.Text))
            {
                problems.Add(NameErrors.DeclaredTwice(import.Alias?.Span ?? import.Module.Span, import.Alias?.Text ?? import.Module.Text));
            }
        }

        var schedule = new Schedule(scope, limits, token);
        declarations.Zip(syntax.Declarations, (declaration, source) => (declaration, source)).ToList().ForEach(pair => schedule.Add(pair.declaration, translation?.Declaration(pair.source) ?? pair.source));
        declarations.ForEach(declaration => schedule.NeedMembers(declaration, default));

        // The gate will not look at these, but one may loop whatever becomes of the error that it leans on.
        declarations.FindAll(declaration => declaration is Definition { Failed: true }).ForEach(declaration => schedule.MayUnfold(declaration));

        // Whether a translated module's one row needs Coerce shows only in checking it.
        if (translation is not null && scope.NeedsCoerce && !rowHasCoerce)
        {
            return CheckWithPrelude(syntax, name, imports, prelude, limits, token, rowHasCoerce: true);
        }

        declarations.AddRange(scope.Equalities.Values.OrderBy(equality => equality.Name, StringComparer.Ordinal));
        problems.AddRange(schedule.Problems);
        problems.AddRange(schedule.Admit(declarations));
        return new CheckedModule(name, syntax.Source, syntax.Documentation, [.. declarations.Except(repeats)], [.. problems.Distinct().OrderBy(problem => problem.Span.Start)])
        {
            Imports = [.. imports.OfType<CheckedModule>()],
        };
    }

    private static IEnumerable<string> BrokenTexts(ModuleSyntax syntax) => syntax.Declarations
        .Select((declaration, i) => (declaration, End: i + 1 < syntax.Declarations.Count ? syntax.Declarations[i + 1].Header.Name.Span.Start : syntax.Source.Text.Length))
        .Where(entry => entry.declaration is DataSyntax { IsIncomplete: true } or EffectSyntax { IsIncomplete: true })
        .Select(entry => syntax.Source.Text[entry.declaration.Header.Name.Span.Start..entry.End]);

    private static Declaration Declare(DeclarationSyntax syntax, string module, SourceFile source)
    {
        var (name, modifier, documentation) = syntax.Header;
        var visibility = modifier == Modifier.Export ? Visibility.Export : modifier == Modifier.Private ? Visibility.Private : Visibility.Module;
        var origin = new Origin(module, name.Text, name.Span, visibility, documentation);
        switch (syntax)
        {
            case DataSyntax family:
                var data = new DataDeclaration(origin) { Failed = family.IsIncomplete };
                data.Constructors = [.. family.Constructors.Select((member, tag) => new Constructor(data, tag, member.Name.Text, member.Name.Span, member.Documentation))];
                return data;
            case EffectSyntax operations:
                var effect = new EffectDeclaration(origin) { Failed = operations.IsIncomplete };
                effect.Operations = [.. operations.Operations.Select((member, index) => new Operation(effect, index, member.Name.Text, member.Name.Span, member.Documentation))];
                return effect;
            default:
                var code = syntax.Extern is { } written ? ExternRules.Locate(written, source) : null;
                return syntax is DefSyntax ? new Definition(origin) { Extern = code } : new Constant(origin) { Extern = code };
        }
    }

    /// <summary>Adds a declaration's names, and says whether its own was free.</summary>
    private static bool Introduce(Declaration declaration, NameTable names, List<Problem> problems)
    {
        foreach (var (name, symbol) in Symbol.IntroducedBy(declaration).Where(entry => !names.TryAdd(entry.Name, entry.Symbol)))
        {
            var span = (symbol as Symbol.Constructs)?.Constructor.Span ?? (symbol as Symbol.Performs)?.Operation.Span ?? declaration.Origin.Span;
            problems.Add(NameErrors.DeclaredTwice(span, name));
            declaration.Failed = true;
            if (symbol is Symbol.Declared)
            {
                return false;
            }
        }

        return true;
    }
}
