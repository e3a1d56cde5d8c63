namespace Dcbpv.Tests.Truth;

/// <summary>A run has met something that the checker's verdict rules out.</summary>
/// <param name="kind">At most three words, by which findings are counted.</param>
internal sealed class Falsehood(string kind, string detail) : Exception(detail)
{
    public string Kind { get; } = kind;
}

/// <summary>A run has overflowed, or has used up its steps while still descending. That shows nothing either way.</summary>
internal sealed class Inconclusive : Exception;
