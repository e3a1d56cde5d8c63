namespace Dcbpv.Generator.Diagnostics;

/// <summary>CBPV4xxx: effects and handlers.</summary>
internal static class EffectErrors
{
    public static readonly ProblemKind Undeclared = new(4001, "Effect not allowed here");
    public static readonly ProblemKind NeedsDo = new(4002, "Effectful call without 'do'");
    public static readonly ProblemKind InType = new(4003, "Effect in a type");
    public static readonly ProblemKind Clauses = new(4004, "Handler lacks a clause");
    public static readonly ProblemKind Knot = new(4005, "Handler may loop");
    public static readonly ProblemKind Row = new(4006, "Ill-formed row");
    public static readonly ProblemKind Masking = new(4007, "Nothing to mask");

    public static Problem NotInRow(Span span, string what, string effect, string allowed, bool canBeHandled) =>
        Undeclared.At(span, $"{what} uses {effect}, but {(allowed == "Pure" ? "no effect is" : $"only {allowed} is")} allowed here; add it to the enclosing 'uses'{(canBeHandled ? ", or handle it" : "")}");

    public static Problem OutsideOwnHandler(Span span, string what, string effect) =>
        Undeclared.At(span, $"{what} uses {effect}, but a clause runs outside its own handler, and there is no other; add {effect} to the enclosing 'uses', or put another handler around this one");

    public static Problem WithoutDo(Span span, string what, string effect) =>
        NeedsDo.At(span, $"{what} uses {effect}, so it cannot stand where a value is due; put 'do' before it to run it");

    public static Problem InsideValueWithoutDo(Span span, string what, string effect, string construct) =>
        NeedsDo.At(span, $"{what} uses {effect}, but it is inside {construct} that stands where a value is due; put 'do' before that to run it");

    public static Problem NotTotal(Span span, string what, string effect) =>
        InType.At(span, $"{what} uses {effect}, but a type, a condition on one or a val can hold only total computations; run it beforehand and mention its result");

    public static Problem MisplacedDo(Span span) =>
        InType.At(span, "'do' runs a computation, which a type, a condition on one or a val cannot; drop it if the call is total, or run it beforehand and mention its result");

    public static Problem FieldOutsideRow(Span span, string used, string declared) =>
        Undeclared.At(span, $"Another field's type mentions this as a thunk that uses {declared}, but it uses {used}; write the interface inside a U(...) or a def that uses that");

    public static Problem MissingClauses(Span span, string effect, IEnumerable<string> operations) =>
        Clauses.At(span, $"A handler of {effect} needs a clause for each of its operations; add {Words.All(operations.Select(name => $"'{name}(...) => ...'"))}");

    public static Problem TiesKnot(Span span, string effect) =>
        Knot.At(span, $"The operations of {effect} mention {effect} itself, so a handler of it can loop for ever; add Div to the enclosing 'uses', and run the handler with 'do' if it stands where a value is due");

    public static Problem TwoVariables(Span span, string first, string second) =>
        Row.At(span, $"A row holds at most one variable, but this has both {first} and {second}; use one for both");

    public static Problem NotMaskable(Span span, string effect, string allowed) =>
        Masking.At(span, $"'mask' skips the innermost handler of an effect in the surrounding row, {allowed}, but there is no handler of {effect} to skip");
}
