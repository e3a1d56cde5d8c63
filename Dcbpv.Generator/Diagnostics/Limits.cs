namespace Dcbpv.Generator.Diagnostics;

/// <summary>The bounds that keep any input from hanging the compiler or exhausting its stack.</summary>
/// <param name="Nesting">How deeply brackets and expressions may nest in the source.</param>
/// <param name="EvaluationSteps">How many steps the checker may compute for one declaration.</param>
/// <param name="NumberBits">How large a number the checker may compute.</param>
internal sealed record Limits(int Nesting = 2_000, int EvaluationSteps = 20_000_000, int NumberBits = 65_536)
{
    public static Limits Default { get; } = new();
}

internal enum Limit
{
    Nesting,
    EvaluationSteps,
    NumberBits,

    /// <summary>The evaluation steps, spent on the cases of a match.</summary>
    Cases,

    /// <summary>The evaluation steps, spent on the ways round a recursive group.</summary>
    CallPaths,
}

/// <summary>Abandons the current declaration; whoever knows its location reports it.</summary>
internal sealed class LimitException(Limit limit) : Exception(limit.ToString())
{
    public Limit Limit { get; } = limit;
}
