using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>What an <c>extern def</c> may claim. C# can neither reach a handler nor give a proof.</summary>
internal static class ExternRules
{
    /// <summary>Finds where the C# starts inside its literal, whichever kind of literal that is.</summary>
    public static ExternCode Locate(ExternSyntax syntax, SourceFile source)
    {
        var (start, text) = (syntax.Span.Start, syntax.Text.Trim());
        while (start < syntax.Span.End - 1 && (source.Text[start] is '"' or '@' || char.IsWhiteSpace(source.Text[start])))
        {
            start++;
        }

        return new ExternCode(text, source, start);
    }

    public static void Check(Elaborator elaborator, Definition definition, DefSyntax syntax)
    {
        // Having no result, this body leaves no 'ensures' to prove. That is checked when C# returns.
        definition.Body = new Term.Diverge();
        var row = elaborator.Flatten(elaborator.Eval(definition.Signature.Row));
        if (row.IsError || definition.Failed)
        {
            return;
        }

        var (name, result) = (definition.Name, syntax.Result.Span);
        var problem = elaborator.Force(elaborator.Eval(definition.Signature.Result)) switch
        {
            _ when elaborator.Module.Calculus is Calculus.ByValue or Calculus.ByName => BoundaryErrors.ExternInStrategy(definition.Origin.Span, name),
            _ when row.Rest is not null || row.Effects().Any(effect => effect != Builtins.IO && effect != Builtins.Div) =>
                BoundaryErrors.ExternWithEffects(syntax.Uses?.Span ?? result, name),
            Value.F returner when elaborator.Sorts.HoldsNoInformation(returner.Result) => BoundaryErrors.ExternAxiom(result, name),
            Value.F returner when row.IsPure && elaborator.Force(returner.Result) is Value.Data { Declaration.Constructors.Length: 0 } => BoundaryErrors.ExternNeverReturns(result, name),
            Value.F => Axiom(elaborator, definition, result),
            Value.Error => null,
            _ => BoundaryErrors.ExternWithoutValue(result, name),
        };
        if (problem is not null)
        {
            elaborator.Report(problem);
        }
    }

    private static Problem? Axiom(Elaborator elaborator, Definition definition, Span span)
    {
        if (new ExternAxioms(elaborator.Evaluator, definition.Signature).FindAxiom() is not { } type)
        {
            return null;
        }

        var result = (Value.F)elaborator.Force(elaborator.Eval(definition.Signature.Result));
        return elaborator.Force(result.Result) is Value.Run
            ? BoundaryErrors.ExternRefused(span, definition.Name, BoundaryErrors.ComputedType(elaborator.Show(result.Result)))
            : BoundaryErrors.ExternMayHaveNoValue(span, definition.Name, elaborator.Show(type), elaborator.Force(type) is Value.U);
    }
}
