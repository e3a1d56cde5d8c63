namespace Dcbpv.Generator.Diagnostics;

/// <summary>CBPV8xxx: a stated limit was passed.</summary>
internal static class LimitErrors
{
    public static readonly ProblemKind Nesting = new(8001, "Nested too deeply");
    public static readonly ProblemKind Steps = new(8002, "Too much computation while checking");
    public static readonly ProblemKind NumberSize = new(8003, "Number too large while checking");
    public static readonly ProblemKind Depth = new(8004, "Too deep for the compiler's stack");

    public static Problem Passed(Span span, Limit limit, Limits limits) => limit switch
    {
        Limit.Nesting => Nesting.At(span, $"This is nested more than {limits.Nesting} levels deep; name some of its parts with 'let', or raise DcbpvMaxNesting"),
        Limit.EvaluationSteps => Steps.At(span, $"Checking this takes more than {limits.EvaluationSteps} evaluation steps; compute less inside types, or raise DcbpvMaxEvaluationSteps"),
        Limit.Cases => Steps.At(
            span,
            $"A match here has too many cases to check in {limits.EvaluationSteps} steps; end it with a '_' arm, split it up, or raise DcbpvMaxEvaluationSteps"),
        Limit.CallPaths => Steps.At(
            span,
            $"These defs call each other in too many ways to check in {limits.EvaluationSteps} steps that they end; give each a 'decreases', or raise DcbpvMaxEvaluationSteps"),
        _ => NumberSize.At(span, $"Checking this computes a number of more than {limits.NumberBits} bits; use smaller numbers inside types, or raise DcbpvMaxNumberBits"),
    };

    public static Problem TooDeep(Span span) =>
        Depth.At(span, "This recurses too deeply to check or compile; split it up, or compute less inside types");
}
