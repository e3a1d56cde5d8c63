namespace Dcbpv.Generator.Diagnostics;

/// <summary>A diagnostic code. Codes are part of the public contract and are never reused.</summary>
internal sealed record ProblemKind(int Number, string Title)
{
    public string Code => $"CBPV{Number}";

    public Problem At(Span span, string message) => new(this, span, message);
}

/// <summary>One error in one file. The message is a single line, since <c>dotnet build</c> prints no more.</summary>
internal sealed record Problem(ProblemKind Kind, Span Span, string Message)
{
    /// <summary>It stands however much more is computed, as a claim does that was found to be false.</summary>
    public bool IsCertain { get; init; }
}
