using System.Numerics;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Core;

/// <summary>
/// A term of dCBPV: the types of the paper's <c>fig:depcbpvtypes</c>, which are values here, and the values and computations of
/// <c>fig:vcdepterms</c> and <c>fig:effects</c>. Terms are compared by conversion, never with <c>Equals</c>.
/// </summary>
internal abstract record Term
{
    /// <summary>The term without the positions around it.</summary>
    public Term Unlocated()
    {
        var term = this;
        while (term is At at)
        {
            term = at.Body;
        }

        return term;
    }

    // Value types.

    /// <summary><c>Type</c>, <c>Type1</c>, ... or <c>CType</c>, <c>CType1</c>, ...</summary>
    public sealed record Universe(Polarity Polarity, int Level) : Term;

    public sealed record Primitive(PrimitiveType Kind) : Term;

    /// <summary><c>U B</c>. The row is the one <see cref="Uses"/> among the leading <see cref="Pi"/>s of the body, or empty without one.</summary>
    public sealed record U(Term Body) : Term;

    /// <summary><c>Σ x:A. A'</c> of any length; <c>1</c> is the one of length zero.</summary>
    public sealed record Sigma(Binder[] Items) : Term;

    /// <summary>An inductive family at all of its arguments; these subsume the paper's finite sums.</summary>
    public sealed record Data(DataDeclaration Declaration, Term[] Arguments) : Term;

    public sealed record Id(Term Type, Term Left, Term Right) : Term;

    // Computation types and rows.

    public sealed record F(Term Result) : Term;

    /// <summary><c>Π x:A. B</c>.</summary>
    public sealed record Pi(Binder Parameter, Term Body) : Term;

    /// <summary><c>Π_i B_i</c>: an <c>interface</c>.</summary>
    public sealed record Product(Field[] Fields) : Term;

    /// <summary><c>B uses row</c>. It stands only inside a <see cref="U"/>, below the parameters that the row mentions.</summary>
    public sealed record Uses(Term Body, Term Effects) : Term;

    /// <summary>A row. Occurrences of one effect are ordered innermost first, and those of <paramref name="Rest"/> come after them.</summary>
    public sealed record Row(EffectUse[] Effects, Term? Rest) : Term;

    // Values.

    public sealed record Var(Binder Binder) : Term;

    /// <summary>The thunk of a <c>def</c>.</summary>
    public sealed record Global(Definition Definition) : Term;

    /// <summary>The value of a <c>val</c>.</summary>
    public sealed record Val(Constant Constant) : Term;

    /// <summary><c>thunk M</c>, with its <see cref="U"/> type.</summary>
    public sealed record Thunk(Term Body, Term Type) : Term;

    /// <summary><c>⟨⟩</c> and <c>⟨V, W⟩</c>, with their <see cref="Sigma"/> type.</summary>
    public sealed record Tuple(Term[] Items, Term Type) : Term;

    /// <summary><c>⟨i, V⟩</c>: the family's parameters, then one argument for each of the constructor's fields, erased or not.</summary>
    public sealed record Construct(Constructor Constructor, Term[] Parameters, Term[] Arguments) : Term;

    /// <summary><c>refl V</c>, at <c>Id[Type](V, V)</c>.</summary>
    public sealed record Refl(Term Type, Term Value) : Term;

    /// <summary>A proof of a <c>So</c>, or of an <c>Id</c> between numbers, that follows from the facts in scope.</summary>
    public sealed record Auto(Term Type) : Term;

    public sealed record Number(BigInteger Value) : Term;

    public sealed record Text(string Value) : Term;

    /// <summary>A built-in operator. Operands are computed left to right; <c>And</c> and <c>Or</c> short-circuit.</summary>
    public sealed record Operate(Operator Operator, Term[] Operands) : Term;

    /// <summary>A complex value: the result of a computation of type <c>F(Type)</c> with the empty row.</summary>
    public sealed record Run(Term Computation, Term Type) : Term;

    /// <summary>
    /// A value that is never computed at run time. A stand-in takes its place, which polymorphic code may store, pass on,
    /// and force with any arguments, getting the stand-in back.
    /// </summary>
    public sealed record Erased(Term Value) : Term;

    // Computations.

    public sealed record Return(Term Value) : Term;

    /// <summary><c>M to x in N</c>.</summary>
    public sealed record To(Term First, Binder Variable, Term Rest) : Term
    {
        /// <summary>Present for the dependent Kleisli extension of dCBPV+.</summary>
        public Motive? Motive { get; init; }
    }

    /// <summary><c>let x be V in M</c>. The value is computed here, once, even if nothing reads it.</summary>
    public sealed record Let(Binder Variable, Term Value, Term Body) : Term;

    /// <summary>Local <c>def</c>s, whose names are in scope as thunks in each other and in the body.</summary>
    public sealed record LetRec(LocalDefinition[] Definitions, Term Body) : Term;

    public sealed record Force(Term Value) : Term;

    /// <summary><c>λx M</c>.</summary>
    public sealed record Lambda(Binder Parameter, Term Body) : Term;

    /// <summary><c>V‘M</c>. Only an explicit argument is pushed at run time, as a stand-in if it is <see cref="Erased"/>.</summary>
    public sealed record Apply(Term Function, Term Argument, Plicity Plicity) : Term;

    /// <summary><c>λ_i M_i</c>, with the fields in the order of the interface.</summary>
    public sealed record Object(Field[] Fields) : Term;

    /// <summary><c>i‘M</c>.</summary>
    public sealed record Project(Term Target, int Index, string Name) : Term
    {
        /// <summary>The field's type mentions an earlier field that can resume, so selecting it needs <c>Coerce</c>.</summary>
        public bool IsCoercion { get; init; }
    }

    /// <summary>
    /// The paper's <c>pm V as ...</c> for every positive type, nested: the first arm that fits runs, and one always does.
    /// An <see cref="Erased"/> scrutinee has at most one arm, which fits without a test.
    /// </summary>
    public sealed record Match(Term Scrutinee, Term ScrutineeType, Arm[] Arms) : Term;

    /// <summary><c>μz M</c>.</summary>
    public sealed record Mu(Binder Self, Term Body) : Term;

    public sealed record Diverge : Term;

    /// <summary>An operation with one argument per parameter, erased or not, sent to the innermost handler of its effect.</summary>
    public sealed record Perform(Operation Operation, Term[] EffectArguments, Term[] Arguments) : Term;

    /// <summary>Runs a body of some type <c>F A</c> under a deep handler. The initial state is computed first.</summary>
    public sealed record Handle(Term Body, Term[] InitialState, Handler Handler) : Term;

    /// <summary>
    /// Runs a body of computation type <paramref name="Type"/> whose row is <paramref name="InnerRow"/>, redirecting its operations.
    /// It is the user's <c>mask</c>, and what makes the effects of a row variable pass over a function's own handlers.
    /// Arguments and projections waiting outside reach the body, which stays masked while it uses them.
    /// </summary>
    public sealed record Mask(Routing[] Routings, Term InnerRow, Term Body, Term Type) : Term;

    // Either sort.

    /// <summary>A value or a computation with its type, where that cannot be read off the term. It means its body.</summary>
    public sealed record Annotated(Term Body, Term Type) : Term
    {
        /// <summary>Present for <c>coerce N</c>, whose body has another type than the one given.</summary>
        public Coercion? Coercion { get; init; }
    }

    /// <summary>A computation with the place in the source that it came from. It means its body.</summary>
    public sealed record At(Span Span, Term Body) : Term;

    /// <summary>A part still to be inferred, under a pending substitution. No checked declaration holds one.</summary>
    public sealed record Meta(Metavariable Variable, (Binder Binder, Term Value)[] Substitution) : Term;

    /// <summary>Stands for a part with an error, and equals anything. Only a failed declaration holds one.</summary>
    public sealed record Error : Term;
}

/// <summary>Whether a type classifies values or computations.</summary>
internal enum Polarity
{
    Value,
    Computation,
}

/// <summary>The built-in types that are not inductive. See <see cref="NumberTypes"/>.</summary>
internal enum PrimitiveType
{
    Nat,
    Int,
    Byte,
    Char,
    String,
    Effects,
}

/// <summary>A field of an interface, with its computation type, or of an object, with its computation.</summary>
internal sealed record Field(string Name, Term Body)
{
    /// <summary>In an interface, the thunk of this field, if the types of later ones mention it: <c>z_i</c> of <c>fig:addsigma</c>.</summary>
    public Binder? Thunk { get; init; }
}

/// <summary><c>z => B</c>: the rest of a sequencing has type <c>B[thunk return x / z]</c>, and the whole has type <c>B[thunk M / z]</c>.</summary>
internal sealed record Motive(Binder Thunk, Term Type);

/// <summary>A coercion from <c>B[thunk M']</c> to <c>B[thunk M]</c>, with the results of operations that take <c>M</c> to <c>M'</c>.</summary>
internal sealed record Coercion(Term From, Term[] Answers);

internal sealed record EffectUse(EffectDeclaration Effect, Term[] Arguments);
