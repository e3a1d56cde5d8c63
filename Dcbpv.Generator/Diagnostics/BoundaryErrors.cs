namespace Dcbpv.Generator.Diagnostics;

/// <summary>Why something cannot be exported, as the end of a sentence.</summary>
internal sealed record Obstacle(ProblemKind Kind, string Reason);

/// <summary>CBPV70xx: the C# boundary.</summary>
internal static class BoundaryErrors
{
    public static readonly ProblemKind NoCSharpType = new(7001, "A type has no counterpart in C#");
    public static readonly ProblemKind Uncheckable = new(7002, "A promise cannot be checked on entry from C#");
    public static readonly ProblemKind NameClash = new(7003, "Two names are the same in C#");
    public static readonly ProblemKind BadExtern = new(7004, "An extern claims what C# cannot do");

    public static Problem ExternWithEffects(Span span, string name) =>
        BadExtern.At(span, $"The C# of '{name}' cannot reach a handler, so it may use only 'IO' and 'Div'; return what happened, and perform the operation in a def that calls it");

    public static Problem ExternAxiom(Span span, string name) =>
        BadExtern.At(span, $"'{name}' would give a type or a proof, which C# cannot give and nothing would check; return a Bool and test it, or write 'extern type'");

    public static Problem ExternNeverReturns(Span span, string name) =>
        BadExtern.At(span, $"'{name}' can only throw, so it is not total; add 'uses IO'");

    public static Problem ExternMayHaveNoValue(Span span, string name, string type, bool isThunk) => BadExtern.At(
        span,
        $"'{name}' would be an axiom: for some arguments it has to give a value of type '{type}', which may have none, "
        + "and a proof could use that without running the C#; "
        + (isThunk ? "add 'uses IO' to the type of that thunk" : "add 'uses IO' or a 'requires', or return an Option"));

    public static Problem ExternWithoutValue(Span span, string name) =>
        BadExtern.At(span, $"Expected a value type as the result of the extern '{name}', found a computation type; make its arguments parameters, or put it in U(...)");

    public static Problem ExternInStrategy(Span span, string name) =>
        BadExtern.At(span, $"A 'calculus cbv' or 'calculus cbn' module cannot declare the extern '{name}'; declare it in an ordinary module");

    public static Problem ExternRefused(Span span, string name, Obstacle obstacle) =>
        obstacle.Kind.At(span, $"The extern '{name}' cannot call C#: {obstacle.Reason}");

    public static Obstacle NoValue() =>
        new(BadExtern, "it would give only proofs, which C# cannot give; return a Bool and test it");

    public static Obstacle RowParameter(string variable) =>
        new(NoCSharpType, $"C# would have no handlers for the effects '{variable}'; name the effects, or use 'Pure'");

    public static Problem Refused(Span span, string name, Obstacle obstacle) =>
        obstacle.Kind.At(span, $"'{name}' cannot be exported: {obstacle.Reason}");

    public static Problem RefusedThrough(Span span, string name, string mentioned, Obstacle obstacle) =>
        obstacle.Kind.At(span, $"'{name}' cannot be exported, because '{mentioned}' would be exported with it and cannot be: {obstacle.Reason}");

    public static Obstacle ComputedType(string type) =>
        new(NoCSharpType, $"the type '{type}' is not known until run time, so C# has no type for it; export a def that uses it at one fixed type");

    public static Obstacle TypeAsValue(string type) =>
        new(NoCSharpType, $"a '{type}' exists only while checking, and C# can give one only as a type parameter of an exported def, data type or effect; export something that uses it at one fixed type");

    public static Obstacle OpenRow(string row) =>
        new(NoCSharpType, $"the effects '{row}' do not show in a C# type at this place; use 'Pure' or a variable for them");

    public static Obstacle OnlyProof() =>
        new(NoCSharpType, "it gives only a proof, which does not exist at run time; remove 'export'");

    public static Obstacle TooManyParameters(int most) =>
        new(NoCSharpType, $"a C# delegate takes at most {most} parameters, handlers included; group some of them in a tuple");

    public static Obstacle TooLarge() =>
        new(NoCSharpType, "its type is too large to write out in C#; declare a data type for a part of it");

    public static Obstacle Unrecoverable(string variable) =>
        new(Uncheckable, $"what C# gives has to be checked against '{variable}', whose value is not known at that point and cannot be recovered from other values; pass '{variable}' as an ordinary parameter or field");

    public static Obstacle MaybeUninhabited(string variable, string type) =>
        new(Uncheckable, $"nothing that C# gives shows that there is a '{variable}' of type '{type}'; pass it as an ordinary parameter or field");

    public static Obstacle Incomparable(string type) =>
        new(Uncheckable, $"checking what C# gives means comparing two values of type '{type}', which cannot be done at run time; state the promise with 'requires' and a Bool function");

    public static Obstacle UncheckableLemma(string type) =>
        new(Uncheckable, $"C# would have to prove '{type}' for every argument, which cannot be checked; prove it in .cbpv and export a def that uses the proof");

    public static Obstacle UncheckableStack() => new(
        Uncheckable,
        "C# could give a delegate for a 'Stack', and nothing can check that it runs its hole exactly once and first; "
        + "use a function type, U(U(B uses row) -> C uses row)");

    public static Obstacle SameName(string name, string other, string inCSharp) =>
        new(NameClash, $"'{name}' and '{other}' would both be '{inCSharp}' in C#; rename one of them");

    public static Problem ModuleClash(Span span, string module, string other, string inCSharp) =>
        NameClash.At(span, $"The exports of module '{module}' need the C# class '{inCSharp}', but module '{other}' uses that name for its class or namespace; rename one of the modules");
}
