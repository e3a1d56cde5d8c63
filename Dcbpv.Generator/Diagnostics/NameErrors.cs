namespace Dcbpv.Generator.Diagnostics;

/// <summary>CBPV20xx: names.</summary>
internal static class NameErrors
{
    public static readonly ProblemKind Unknown = new(2001, "Unknown name");
    public static readonly ProblemKind Duplicate = new(2002, "Name declared twice");
    public static readonly ProblemKind Ambiguous = new(2003, "Ambiguous name");
    public static readonly ProblemKind NoMember = new(2004, "No such member");
    public static readonly ProblemKind Private = new(2005, "Private name");
    public static readonly ProblemKind Circular = new(2006, "Circular signature");

    public static Problem NotFound(Span span, string name, string? nearest) =>
        Unknown.At(span, $"'{name}' is not declared here; {Suggestion(nearest) ?? "declare it, or import the module that does"}");

    public static Problem DeclaredTwice(Span span, string name) => Duplicate.At(span, $"'{name}' is already declared here; rename or remove one of the two");

    public static Problem SeveralMeanings(Span span, string name, IEnumerable<string> choices) =>
        Ambiguous.At(span, $"'{name}' has several meanings here; write {Words.Either(choices)}");

    public static Problem NotAMember(Span span, string owner, string name, IEnumerable<string> members) =>
        NoMember.At(span, $"{owner} has no '{name}'" + (members.Any() ? $"; use {Words.Either(members)}" : ""));

    public static Problem Hidden(Span span, string name, string module) =>
        Private.At(span, $"'{name}' is private to module {module}; remove 'private' there, or use what that module offers in its place");

    public static Problem NeedsItself(Span span, string name) =>
        Circular.At(span, $"'{name}' is needed here to work out its own type; break the cycle by moving what it needs into a declaration that does not mention it");

    private static string? Suggestion(string? nearest) => nearest is null ? null : $"did you mean '{nearest}'?";
}
