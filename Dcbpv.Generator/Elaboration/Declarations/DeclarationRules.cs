using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Fills in a declaration in two steps: first what its users need to mention it, then the rest.</summary>
internal sealed class DeclarationRules(Elaborator elaborator)
{
    public void Signature(Declaration declaration, DeclarationSyntax syntax)
    {
        var (scope, span) = (Scope.Top, declaration.Origin.Span);
        switch (declaration, syntax)
        {
            case (Definition definition, DefSyntax def):
                var signature = elaborator.Types.Signature(def, scope);
                definition.MayDiverge = elaborator.Flatten(elaborator.Eval(signature.Row)).Permits(Builtins.Div);
                definition.IsErased = elaborator.Sorts.HoldsNoInformation(elaborator.Eval(signature.ThunkType()));
                definition.Signature = elaborator.Finish(span, []).Bind(signature);
                break;
            case (Constant { Extern: not null } opaque, _):
                (opaque.Type, opaque.Body) = (Builtins.Type, new Term.Erased(Builtins.UnitType));
                break;
            case (Constant constant, ValSyntax { Type: { } annotation }):
                var type = elaborator.Types.ValueType(annotation, scope);
                constant.Type = elaborator.Finish(span, []).Rewrite(type);
                break;
            case (Constant constant, ValSyntax val):
                var value = elaborator.Values.Infer(val.Body, scope);
                var finaliser = elaborator.Finish(span, []);
                (constant.Body, constant.Type) = (finaliser.Rewrite(value.Term), finaliser.Rewrite(elaborator.Quote(value.Type)));
                break;
            case (DataDeclaration data, DataSyntax family):
                var arguments = elaborator.Types.Telescope(family.Parameters, null, ref scope);
                data.Level = family.Universe is null ? 0 : LevelOf(family.Universe);
                data.Arguments = elaborator.Finish(span, []).Bind(arguments);
                break;
            case (EffectDeclaration effect, EffectSyntax operations):
                var parameters = elaborator.Types.Telescope(operations.Parameters, null, ref scope);
                effect.Parameters = elaborator.Finish(span, []).Bind(parameters);
                break;
        }
    }

    public void Body(Declaration declaration, DeclarationSyntax syntax)
    {
        var span = declaration.Origin.Span;
        switch (declaration, syntax)
        {
            case (Constant { Extern: not null }, _):
                break;
            case (Definition { Extern: not null } external, DefSyntax def):
                Enter(external.Signature.Parameters);
                ExternRules.Check(elaborator, external, def);
                break;
            case (Definition { Signature: var signature } definition, DefSyntax def):
                var body = elaborator.Blocks.Body(def, signature, Enter(signature.Parameters), definition.IsErased);
                definition.Body = elaborator.Finish(span, signature.Parameters).Rewrite(body);
                break;
            case (Constant constant, ValSyntax { Type: not null } val):
                var value = elaborator.Values.Check(val.Body, elaborator.Eval(constant.Type), Scope.Top with { Purpose = $"'{constant.Name}'" });
                constant.Body = elaborator.Finish(span, []).Rewrite(value);
                break;
            case (DataDeclaration data, DataSyntax family):
                new ConstructorRules(elaborator, data).Check(family, Enter(data.Arguments));
                break;
            case (EffectDeclaration effect, EffectSyntax operations):
                Operations(effect, operations, Enter(effect.Parameters));
                break;
        }
    }

    private Scope Enter(Binder[] parameters) => parameters.Aggregate(Scope.Top, (scope, parameter) => scope.With(elaborator.Context.Declare(parameter).Binder));

    private int LevelOf(Expr universe)
    {
        var written = elaborator.Force(elaborator.Eval(elaborator.Types.ValueType(universe, Scope.Top)));
        if (written is not Value.Universe { Polarity: Polarity.Value })
        {
            elaborator.Report(written is Value.Error ? null : TypeErrors.NotAUniverse(universe.Span));
        }

        return (written as Value.Universe)?.Level ?? 0;
    }

    private void Operations(EffectDeclaration effect, EffectSyntax syntax, Scope scope)
    {
        var drafts = syntax.Operations.Select(operation =>
        {
            using var _ = elaborator.Context.Scope();
            var inner = scope;
            var parameters = elaborator.Types.Telescope(operation.Parameters, operation.Requires, ref inner);
            return (Parameters: parameters, Result: operation.Result is null ? new Term.Error() : elaborator.Types.ValueType(operation.Result, inner));
        }).ToList();

        var finaliser = elaborator.Finish(effect.Origin.Span, effect.Parameters);
        foreach (var (operation, draft) in effect.Operations.Zip(drafts, (operation, draft) => (operation, draft)))
        {
            (operation.Parameters, operation.Result) = (finaliser.Bind(draft.Parameters), finaliser.Rewrite(draft.Result));
            var large = Array.Find(operation.Parameters, parameter => IsLarge(parameter.Type));
            if (large is not null || IsLarge(operation.Result))
            {
                elaborator.Report(TotalityErrors.OperationTooLarge(large?.Span ?? operation.Span, operation.Name));
            }
        }

        bool IsLarge(Term type) => elaborator.Sorts.LevelOf(elaborator.Eval(type)) > 0;
    }
}
