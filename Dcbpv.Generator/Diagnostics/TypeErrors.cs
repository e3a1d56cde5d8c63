namespace Dcbpv.Generator.Diagnostics;

/// <summary>CBPV3xxx: types, polarity, erasure, holes, dependent sequencing; and the misplaced <c>return</c>.</summary>
internal static class TypeErrors
{
    public static readonly ProblemKind EarlyReturn = new(1101, "'return' is not an early exit");
    public static readonly ProblemKind Mismatch = new(3001, "Type mismatch");
    public static readonly ProblemKind Polarity = new(3002, "Value and computation confused");
    public static readonly ProblemKind Arity = new(3003, "Wrong number of arguments");
    public static readonly ProblemKind Shape = new(3004, "Not usable in this way");
    public static readonly ProblemKind Uninferred = new(3005, "Cannot infer");
    public static readonly ProblemKind Erased = new(3006, "Erased value used at run time");
    public static readonly ProblemKind Hole = new(3007, "Hole");
    public static readonly ProblemKind Escape = new(3008, "Type mentions a variable that is out of scope");
    public static readonly ProblemKind Unequal = new(3009, "Not equal by computation");
    public static readonly ProblemKind Pattern = new(3010, "Pattern does not fit the type");
    public static readonly ProblemKind Fields = new(3011, "Object does not match its interface");
    public static readonly ProblemKind Declaration = new(3012, "Ill-formed declaration");
    public static readonly ProblemKind Calculus = new(3013, "Not part of this module's calculus");
    public static readonly ProblemKind Coercion = new(3014, "No such coercion");
    public static readonly ProblemKind Linearity = new(3015, "Computation not used linearly");

    public static Problem ReturnBeforeTheEnd(Span span) =>
        EarlyReturn.At(span, "'return' gives the result of a computation and does not leave the function, so the statements after this one would still run; move them into an 'else' branch, or drop the 'return'");

    public static Problem Expected(Span span, string expected, string? purpose, string found, string? advice = null) =>
        Mismatch.At(span, $"Expected {expected}{For(purpose)}, but found {found}" + (advice is null ? "" : $"; {advice}"));

    public static Problem ComputationTypeAsValueType(Span span, string type) =>
        Polarity.At(span, $"Expected a value type, but {type} is a computation type; write U({type}) for a thunk of it");

    public static Problem ComputationAsValue(Span span, string type) =>
        Polarity.At(span, $"Expected a value, but this is a computation of type {type}; give it its remaining arguments, or put 'thunk' before it");

    public static Problem ValueAsComputation(Span span, string expected, string found, bool isThunk) =>
        Polarity.At(span, $"Expected a computation of type {expected}, but found a value of type {found}; {(isThunk ? "put 'force' before it" : "write a 'fn' or an 'object' of that type, or give the enclosing 'fn' the parameters that it lacks")}");

    public static Problem NotAThunk(Span span, string type, string use) => Polarity.At(span, $"Expected a function or a thunk to {use}, but found a value of type {type}");

    public static Problem WrongCount(Span span, string callee, int expected, int given, bool areImplicit = false) =>
        Arity.At(span, $"{callee} takes {Words.Count(expected, areImplicit ? "implicit argument" : "argument")}, but {(given == 1 ? "1 is" : $"{given} are")} given");

    public static Problem TooManyParameters(Span span, string type) => Arity.At(span, $"This 'fn' has a parameter too many: what is left of its type is {type}");

    public static Problem ItemCount(Span span, string type, int given) => Mismatch.At(span, $"Expected {type}, but this list has {Words.Count(given, "item")}");

    public static Problem NotAType(Span span, string found) => Shape.At(span, $"Expected a type, but found a value of type {found}");

    public static Problem NoOperator(Span span, string symbol, string type, string works) => Shape.At(span, $"'{symbol}' works on {works}, but found {type}");

    public static Problem NotAnInterface(Span span, string type, string field) => Shape.At(span, $"{type} has no field '{field}'; take it apart with 'match' or 'let'");

    public static Problem NoFieldOrMethod(Span span, string type, string name, string? module, string? nearest) => Shape.At(
        span, $"{type} has no field '{name}'{(module is null ? "" : $", and module {module} has no def of that name")}; {(nearest is null ? "take it apart with 'match', or call a def as name(value)" : $"did you mean '{nearest}'?")}");

    public static Problem NoEquality(Span span, string type) =>
        Shape.At(span, $"'==' works on numbers, truth values, strings, and tuples and data made of those, but here it would have to compare {type}; compare the parts that can be");

    public static Problem NoText(Span span, string type) => Shape.At(span, $"Only numbers, characters, truth values and strings turn into text by themselves, but this is {type}; write a def that shows it");

    public static Problem BadFormat(Span span, string format, string type) => Shape.At(span, $"'{format}' is not a format for {type}; use one of .NET's for that kind of number, such as N2, or none");

    public static Problem MisplacedEnsures(Span span) => Declaration.At(span, "'ensures' belongs to a top-level def that returns a value; return the fact in a tuple here, as in (n: Int, fact: So(n > 0))");

    public static Problem MisplacedUses(Span span) => Shape.At(span, "'uses' belongs to a def or inside U(...); write U(B uses row)");

    public static Problem MisplacedLabel(Span span, string label, string? expected) =>
        Shape.At(span, expected is null ? $"The tuple's type has no item named '{label}' here; drop the name" : $"Expected the item '{expected}' here, but found '{label}'");

    public static Problem NotAProposition(Span span, string type) =>
        Shape.At(span, $"'auto' proves a So, or an Id between numbers, truth values or strings, but the type expected here is {type}; write the value out");

    public static Problem RowNeedsArguments(Span span, string callee) =>
        Arity.At(span, $"The effects of {callee} depend on an argument that is not given here; give all of its arguments, inside a 'fn' if need be");

    public static Problem CannotInfer(Span span, string what, string advice) => Uninferred.At(span, $"Cannot infer {what}; {advice}");

    public static Problem ErasedAtRunTime(Span span, string name) =>
        Erased.At(span, $"'{name}' is erased, so it does not exist at run time; use it only in types and proofs, or declare it (or what it is made from) in (...) rather than [...]");

    public static Problem Unfilled(Span span, string label, string expected, IReadOnlyList<string> scope) =>
        Hole.At(span, $"Hole ?{label} needs {expected}" + (scope.Count == 0 ? "" : $"; in scope: {string.Join(", ", scope)}"));

    public static Problem Escapes(Span span, string type, string variable) =>
        Escape.At(span, $"The type {type} mentions '{variable}', which does not exist outside the part that binds it; return both in a tuple of a type such as ({variable}: ..., rest: {type}), or under 'calculus plus' give the sequencing a 'motive'");

    public static Problem OnlyInBranch(Span span, string inferred) =>
        Escape.At(span, $"What is inferred here, {inferred}, makes sense only under the conditions of a branch; write out a type that holds outside it");

    public static Problem NeedsPlus(Span span, string what) =>
        Calculus.At(span, $"{what} lets a type depend on a computation, which the default calculus, dCBPV-, forbids; return the result in a tuple with what depends on it, make the computation total, or write 'calculus plus' on the module line");

    public static Problem NotInStrategy(Span span, string what) =>
        Calculus.At(span, $"{what} has no place in a 'calculus cbv' or 'calculus cbn' module, where the translation decides what runs when; leave it out");

    public static Problem NoCoercion(Span span, string from, string to) =>
        Coercion.At(span, $"Cannot coerce {from} to {to}; each thunk in the second type must step, by performing operations, to the one in the first");

    public static Problem NotLinear(Span span, string hole) =>
        Linearity.At(span, $"'{hole}' must be run exactly once on every path, before anything else has an effect, and not be stored or handled; start with 'force {hole} to x in ...', '{hole}(x)' or '{hole}.field'");

    public static Problem NotAStack(Span span) => Linearity.At(
        span, "A stack must run its hole exactly once, and nothing may have an effect before that; write it as 'fn (k) => ...'");

    public static Problem PairAsStack(Span span) => Linearity.At(
        span, "A stack must run its hole first, but a multiplicative pair returns with its second half not yet run; use a function type");

    public static Problem UnopenedSum(Span span) =>
        Linearity.At(span, "The result of a multiplicative sum holds a computation that must be run next, so it cannot be kept or dropped; take it apart at once with a tuple pattern");

    public static Problem NotEqual(Span span, string left, string right) =>
        Unequal.At(span, $"'refl' needs both sides to compute to the same thing, but they are {left} and {right}; match on what they depend on, or use a lemma or 'auto'");

    public static Problem PatternMismatch(Span span, string pattern, string type) => Pattern.At(span, $"Expected a pattern for {type}, but found {pattern}");

    public static Problem MissingField(Span span, string field, string type) => Fields.At(span, $"This object lacks the field '{field}' of {type}; add '{field} => ...'");

    public static Problem WrongConstructorResult(Span span, string constructor, string data) =>
        Declaration.At(span, $"The constructor '{constructor}' must return {data}, written out with its arguments");

    public static Problem NotAUniverse(Span span) => Declaration.At(span, "Expected Type, Type1, ... as the universe of a data type");

    public static Problem ParameterNeedsType(Span span, string name) => Declaration.At(span, $"The parameter '{name}' needs a type; write '{name}: ...'");

    private static string For(string? purpose) => purpose is null ? "" : $" for {purpose}";
}
