using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Automation;

/// <summary>Recognises <c>p.field</c>, which is a match with one arm.</summary>
internal static class Projections
{
    /// <summary>The position of the field that a match reads, or -1 if it does anything else.</summary>
    public static int PositionIn(Term.Match match) =>
        match.Arms is [var only] && only.Body.Unlocated() is Term.Return { Value: Term.Var field }
            ? Array.FindIndex(only.Pattern.Parts, part => part.Binder == field.Binder)
            : -1;

    /// <summary>Whether a value is a field, or a field of a field, of a variable that has no definition.</summary>
    public static bool IsOfInput(Evaluator evaluator, Value value) => value switch
    {
        Value.Variable variable => variable.Definition is not { } definition || IsOfInput(evaluator, definition),
        Value.Run { Computation.Head: Head.Match match } => PositionIn(match.Term) >= 0 && IsOfInput(evaluator, match.Scrutinee),
        Value.Run { Computation.Head: Head.Code { Term: Term.Match match } code } =>
            PositionIn(match) >= 0 && IsOfInput(evaluator, evaluator.Eval(match.Scrutinee, code.Env)),
        _ => false,
    };
}
