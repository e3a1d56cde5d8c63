namespace Dcbpv.Generator.Diagnostics;

/// <summary>CBPV5xxx: termination, coverage, positivity, universes.</summary>
internal static class TotalityErrors
{
    public static readonly ProblemKind Termination = new(5001, "May not terminate");
    public static readonly ProblemKind Coverage = new(5002, "Missing case");
    public static readonly ProblemKind Positivity = new(5003, "Data type is not strictly positive");
    public static readonly ProblemKind Universe = new(5004, "Type is too large for its universe");
    public static readonly ProblemKind LargeIndex = new(5005, "A type used as an index");
    public static readonly ProblemKind LargeOperation = new(5006, "Operation on types");

    public static Problem MayLoop(Span span, string callee) =>
        Termination.At(span, $"This use of '{callee}' may recurse for ever, since no argument is sure to get smaller; recurse on a part of a matched argument, add 'decreases', or add Div to 'uses'");

    public static Problem DefinedByItself(Span span, string name) => Termination.At(span, $"'{name}' is defined in terms of itself, which a val cannot be; make it a def");

    public static Problem MeasureStalls(Span span, string callee, string failure) =>
        Termination.At(span, $"The 'decreases' of '{callee}' must be at least 0 and get smaller at this call: cannot prove {failure}");

    public static Problem CircularMeasure(Span span, string callee) => Termination.At(
        span, $"This 'decreases' uses '{callee}', which is part of the recursion that it should show to end; measure with a def that does not call back");

    public static Problem CircularType(Span span, string type, string called) => Termination.At(
        span,
        $"'{type}' mentions '{called}', which depends on '{type}', so nothing that '{called}' promises by its 'ensures' or its result type can be relied on "
        + $"in that declaration; give '{called}' a plain result such as Int or Bool and prove the rest in a lemma, or keep it from using '{type}'");

    public static Problem MissingCase(Span span, string example) => Coverage.At(span, $"This match has no arm for '{example}'; add one");

    public static Problem Refutable(Span span, string example) => Coverage.At(span, $"This pattern must always fit, but it does not fit '{example}'; use 'match'");

    public static Problem Negative(Span span, string data, string field) =>
        Positivity.At(span, $"The type of '{field}' has {data}, or a type that holds it, as the input of a function, in a row, or somewhere that could hide either, which would let a total program loop; put it under a thunk that uses Div");

    public static Problem TooLarge(Span span, string type, string actual, string expected) =>
        Universe.At(span, $"{type} is in {actual}, but a member of {expected} is expected here; raise that to {actual}");

    public static Problem FieldTooLarge(Span span, string field, string data, string universe) =>
        Universe.At(span, $"The type of '{field}' is in {universe}, which is too large for {data}; declare 'data {data}: {universe}', or make the type a parameter of {data}");

    public static Problem TypeAsIndex(Span span, string argument) =>
        LargeIndex.At(span, $"'{argument}' differs between constructors, which makes it an index, and an index is never a type; index by a data type of codes, with a def from codes to types");

    public static Problem OperationTooLarge(Span span, string operation) =>
        LargeOperation.At(span, $"'{operation}' takes or returns a type or a row, but operations deal in small values only; make it an argument of the effect");
}
