using Dcbpv.Generator.Core;
using static Dcbpv.Generator.Core.Term;
using static Dcbpv.Tests.Theorems.KernelRules.Vocabulary;

namespace Dcbpv.Tests.Theorems.KernelRules;

/// <summary>One premise of a rule: a judgement that meets it or not, as asked, and part of what the kernel must say when it does not.</summary>
internal sealed record Premise(string Name, string Refusal, Func<bool, Judgement> Build);

internal static class Rules
{
    private const string Mismatch = "expected";
    private const string NotInRow = "a row is not contained";

    public static IEnumerable<Premise> All => [.. Types, .. Values, .. Computations, .. Matches, .. Erasure, .. Effects, .. Handlers, .. Plus];

    /// <summary><c>fig:ctxtrules</c> and <c>fig:depcbpvtypes</c>.</summary>
    private static Premise[] Types =>
    [
        new("a variable is bound", "is not bound", ok => Given(Int, x => Has(ok ? x : new Var(new Binder("y", Int)), Int))),
        new("a variable is used within its scope", "is not bound", ok => With(Int, (y, inner) => Total(new To(new Let(y, One, ReturnOne), new Binder("z", Int), new Return(ok ? One : inner))))),
        new("a binder has a type", "is not a Universe", ok => Total(new Let(new Binder("x", ok ? Int : One), One, ReturnOne))),
        new("U takes a computation type", "wrong polarity", ok => IsType(new U(ok ? FInt : Int))),
        new("F takes a value type", "wrong polarity", ok => IsType(new U(new F(ok ? Int : FInt)))),
        new("Pi gives a computation type", "wrong polarity", ok => IsType(new U(new Pi(new Binder("x", Int), ok ? FInt : Int)))),
        new("a product has computation types", "wrong polarity", ok => IsType(new U(new Product([new("a", ok ? FInt : Int)])))),
        new("Id has sides of its type", Mismatch, ok => IsType(new Id(Int, One, ok ? One : Word))),
        new("a family has arguments of its types", Mismatch, ok => IsType(Box(ok ? One : Word))),
        new("a universe is not in itself", Mismatch, ok => Has(Builtins.Type, new Universe(Polarity.Value, ok ? 1 : 0))),
        new("Sigma is as large as its parts", Mismatch, ok => IsType(new Sigma([new Binder("x", ok ? Int : Builtins.Type)]))),
        new("Pi is as large as its domain", Mismatch, ok => IsType(new U(new Pi(new Binder("x", ok ? Int : Builtins.Type), FInt)))),
        new("uses takes a row", Mismatch, ok => IsType(new U(new Uses(FInt, ok ? Asks : Int)))),
    ];

    /// <summary>The values of <c>fig:vcdepterms</c>.</summary>
    private static Premise[] Values =>
    [
        new("a literal has its type", Mismatch, ok => Has(ok ? One : Word, Int)),
        new("a Nat is not negative", "cannot prove", ok => Has(new Number(ok ? 0 : -1), Builtins.Nat)),
        new("a difference is a Nat only by proof", "cannot prove", ok => Given(Builtins.Nat, n => Has(new Operate(ok ? Operator.Add : Operator.Subtract, [n, One]), Builtins.Nat))),
        new("an operand has the operator's type", Mismatch, ok => Has(new Operate(Operator.Add, [One, ok ? One : Word]), Int)),
        new("a divisor is not zero", "cannot prove", ok => Given(Int, x => Has(new Operate(Operator.Divide, [One, ok ? One : x]), Int))),
        new("a pair's second type follows its first item", Mismatch, ok => Pairing(new Number(ok ? 1 : 2), With(Int, (n, index) => new Sigma([n, new Binder("b", Box(index))])))),
        new("a constructor has all its fields", "number of arguments", ok => Has(new Construct(Family("Box").Constructors[0], [One], ok ? [One] : []), Box(One))),
        new("refl has equal sides", Mismatch, ok => Has(new Refl(Int, One), new Id(Int, One, new Number(ok ? 1 : 2)))),
        new("refl does not drop an effect", Mismatch, DroppingAnEffect),
        new("auto proves only what holds", "cannot prove", ok => Has(new Auto(So(ok)), So(ok))),
        new("auto proves only propositions", "not at a proposition", ok => Has(new Auto(ok ? So(true) : Builtins.EmptyType), ok ? So(true) : Builtins.EmptyType)),
        new("an annotation is checked", Mismatch, ok => Has(new Annotated(ok ? One : Word, Int), Int)),
        new("a thunk keeps to its row", NotInRow, ok => Has(new Thunk(Asking, ThunkOf(FInt, ok ? Asks : Pure)), ThunkOf(FInt, Asks))),
        new("a thunk's row does not shrink", Mismatch, ok => Given(ThunkOf(FInt, Asks), t => Has(t, ThunkOf(FInt, ok ? Asks : Pure)))),
        new("a complex value is total", NotInRow, ok => new(new Return(new Run(ok ? ReturnOne : Asking, Int)), FInt, Asks)),
    ];

    /// <summary>The computations of <c>fig:vcdepterms</c>.</summary>
    private static Premise[] Computations =>
    [
        new("return is at F", "is not a F", ok => Total(ReturnOne, ok ? FInt : new Pi(new Binder("x", Int), FInt))),
        new("a value is no computation", "cannot stand here", ok => Total(ok ? ReturnOne : One)),
        new("a computation is no value", "is not a value", ok => Has(ok ? One : ReturnOne, Int)),
        new("to binds the result's type", Mismatch, ok => Total(new To(ReturnOne, new Binder("x", ok ? Int : Str), ReturnOne))),
        new("to does not know its result", Mismatch, ok => With(Int, (x, result) => new Judgement(new To(Asking, x, new Return(Boxed(ok ? One : result))), new F(Box(One)), Asks))),
        new("let binds its value's type", Mismatch, ok => Total(new Let(new Binder("x", Int), ok ? One : Word, ReturnOne))),
        new("force takes a thunk", "is not a U", ok => Given(ok ? new U(FInt) : Int, x => Total(new Force(x)))),
        new("force has the thunk's effects", NotInRow, ok => Given(ThunkOf(FInt, Asks), t => new(new Force(t), FInt, ok ? Asks : Pure))),
        new("lambda is at Pi", "is not a Pi", ok => Total(new Lambda(new Binder("x", Int), ReturnOne), ok ? new Pi(new Binder("x", Int), FInt) : FInt)),
        new("lambda takes all of its domain", Mismatch, ok => Total(new Lambda(new Binder("x", ok ? Int : Builtins.Nat), ReturnOne), new Pi(new Binder("x", Int), FInt))),
        new("an argument has the domain's type", Mismatch, ok => Given(new U(new Pi(new Binder("x", Int), FInt)), f => Total(new Apply(new Force(f), ok ? One : Word, Plicity.Explicit)))),
        new("a pushed argument has the parameter's type", Mismatch, ok => Total(new Apply(new Lambda(new Binder("x", Int), ReturnOne), ok ? One : Word, Plicity.Explicit))),
        new("an application substitutes its argument", Mismatch, ok => Given(
            new U(With(Int, (n, index) => new Pi(n, new F(Box(index))))), f => Total(new Apply(new Force(f), new Number(ok ? 1 : 2), Plicity.Explicit), new F(Box(One))))),
        new("an object has every field", "number of fields", ok => Total(new Term.Object(ok ? [new("a", ReturnOne)] : []), new Product([new("a", FInt)]))),
        new("a field has its type", Mismatch, ok => Total(new Term.Object([new("a", new Return(ok ? One : Word))]), new Product([new("a", FInt)]))),
        new("a projection names a field", "no such field", ok => Given(new U(new Product([new("a", FInt)])), p => Total(new Project(new Force(p), ok ? 0 : 1, "a")))),
        new("the row of a stack waits for its hole", "before it has its hole",
            ok => Given(StackWithEarlyRow(isLinear: !ok), _ => Total(ReturnOne))),
        new("a stack runs its hole", "not linear", ok => Stack(hole => ok ? new Force(hole) : ReturnOne)),
        new("a local definition has its signature", Mismatch, ok => Total(new LetRec([new(new Binder("f", new U(FInt)), new([], FInt, Pure, null), new Return(ok ? One : Word))], ReturnOne))),
    ];

    private static Premise[] Matches =>
    [
        new("a match covers its type", "a case is missing", ok => Given(Int, x => Total(new Term.Match(x, Int, [new(ok ? Any(Int) : new Pattern.Number(new("_", Int), 1), ReturnOne)])))),
        new("only an empty type has no arms", "a case is missing", ok => Given(So(!ok), x => Total(new Term.Match(x, So(!ok), [])))),
        new("a scrutinee has its type", Mismatch, ok => Total(new Term.Match(ok ? One : Word, Int, [new(Any(Int), ReturnOne)]))),
        new("every arm has the type", Mismatch, ok => Given(Builtins.BoolType, b => Total(TermFactory.If(b, ReturnOne, new Return(ok ? One : Word))))),
        new("an arm learns only its own case", Mismatch, ok => Given(Builtins.BoolType, b => Total(
            TermFactory.If(b, new Return(new Refl(Builtins.BoolType, TermFactory.Bool(true))), new Return(new Refl(Builtins.BoolType, TermFactory.Bool(!ok)))), new F(new Id(Builtins.BoolType, b, b))))),
        new("a pattern is of the scrutinee's family", "another type", ok => Given(Box(One), b => Unboxing(b, Family(ok ? "Box" : "Secret"), Int))),
        new("a part has its field's type", Mismatch, ok => Given(Box(One), b => Unboxing(b, Family("Box"), ok ? Int : Str))),
        new("refl matches only Id", "is not a Id", ok => MatchingRefl(ok ? new Id(Int, One, One) : Int)),
    ];

    private static Premise[] Erasure =>
    [
        new("an implicit variable is not read", "erased but read", ok => Given(Int, x => Has(x, Int), ok ? Plicity.Explicit : Plicity.Implicit)),
        new("a number is not erased", "value that matters", ok => Has(ok ? One : new Erased(One), Int)),
        new("an explicit argument is not erased", "argument that matters", ok => Total(new Apply(new Lambda(new Binder("x", Int), ReturnOne), ok ? One : new Erased(One), Plicity.Explicit))),
        new("an argument has its parameter's plicity", "wrong plicity", ok => Total(new Apply(new Lambda(new Binder("x", Int), ReturnOne), One, ok ? Plicity.Explicit : Plicity.Implicit))),
        new("an erased value is not tested", "erased value is tested", ok => Given(Builtins.BoolType, b => Total(TermFactory.If(ok ? b : new Erased(b), ReturnOne, ReturnOne)))),
        new("an erased field is not bound for run time", "erased field", ok => Given(new Data(Family("Secret"), []), s => Total(new Term.Match(
            s, new Data(Family("Secret"), []), [new(new Pattern.Construct(new("_", new Data(Family("Secret"), [])), Family("Secret").Constructors[0], [Any(Int, isErased: ok)]), ReturnOne)])))),
    ];

    /// <summary><c>fig:effects</c>, with rows.</summary>
    private static Premise[] Effects =>
    [
        new("an operation is in the row", NotInRow, ok => new(Asking, FInt, ok ? Asks : Pure)),
        new("an operation has its effect's arguments", NotInRow, ok => new(new Perform(Effect("Cell").Operations[0], [Int], []), FInt, new Row([new(Effect("Cell"), [ok ? Int : Str])], null))),
        new("an operation has arguments of its types", Mismatch, ok => new(new Perform(Effect("Ask").Operations[0], [], [ok ? One : Word]), FInt, Asks)),
        new("diverge needs Div", "Div is not allowed", ok => new(new Diverge(), FInt, ok ? RowOf(Builtins.Div) : Pure)),
        new("mu needs Div", "Div is not allowed", ok => With(ThunkOf(FInt, ok ? RowOf(Builtins.Div) : Pure), (z, self) => new Judgement(new Mu(z, new Force(self)), FInt, RowOf(Builtins.Div)))),
        new("a mask skips to an occurrence that is there", "misroutes", ok => new(new Mask([new(Effect("Ask"), [], 1)], Asks, Asking, FInt), FInt, ok ? RowOf(Effect("Ask"), Effect("Ask")) : Asks)),
        new("a mask keeps a row variable", "loses a row variable", ok => Given(Builtins.Effects, e => Total(new Mask([], ok ? Pure : e, ReturnOne, FInt)))),
    ];

    private static Premise[] Handlers =>
    [
        new("a handler has every clause", "lacks a clause", ok => Handling(handler => ok ? handler : handler with { Clauses = [] })),
        new("a clause has the handler's type", Mismatch, ok => Handling(handler => handler with { Clauses = [handler.Clauses[0] with { Body = new Return(ok ? One : Word) }] })),
        new("a clause runs outside its handler", NotInRow, ok => Handling(handler => handler with { Clauses = [handler.Clauses[0] with { Body = ok ? ReturnOne : Asking }] })),
        new("the return clause runs outside its handler", NotInRow, ok => Handling(handler => handler with { OnReturn = ok ? ReturnOne : Asking })),
        new("the return clause takes the body's result", Mismatch, ok => Handling(handler => handler with { Result = new("x", ok ? Int : Str) })),
        new("resume takes the operation's result", Mismatch, ok => Handling(handler => handler with { Clauses = [handler.Clauses[0] with { Resume = Resume(ok ? Int : Str, Pure) }] })),
        new("state has its initial value", "number of arguments", ok => Handling(handler => ok ? handler : handler with { State = [new("s", Int)] })),
        new("Div has no handler", "cannot be handled", ok => Total(new Handle(ReturnOne, [], new(ok ? [] : [new(Builtins.Div, [])], [], new("x", Int), ReturnOne, [], FInt)))),
        new("an effect that mentions itself is handled under Div", "can loop for ever", ok => TyingAKnot(ok ? RowOf(Builtins.Div) : Pure)),
    ];

    private static Premise[] Plus =>
    [
        new("a motive needs dCBPV+", "needs dCBPV+", ok => Kleisli(new Diverge(), RowOf(Builtins.Div), RowOf(Builtins.Div)) with { IsPlus = ok }),
        new("a motive over an effect that resumes needs Coerce", "Coerce is not allowed", ok => Kleisli(Asking, Asks, ok ? RowOf(Effect("Ask"), Builtins.Coerce) : Asks)),
        new("a motive's thunk shows the effects", NotInRow, ok => Kleisli(Asking, ok ? Asks : Pure, RowOf(Effect("Ask"), Builtins.Coerce))),
        new("a coercion needs dCBPV+", "needs dCBPV+", ok => Coercing(forwards: true) with { IsPlus = ok }),
        new("a coercion needs Coerce", "Coerce is not allowed", ok => Coercing(forwards: true) with { Row = ok ? RowOf(Builtins.Coerce) : Pure }),
        new("a coercion goes from later to earlier", "does not follow", Coercing),
    ];

    private static Judgement Pairing(Term index, Term type) => Has(new Term.Tuple([One, Boxed(index)], type), type);

    private static Judgement MatchingRefl(Term type) => Given(type, p => Total(new Term.Match(p, type, [new(new Pattern.Refl(new("_", type)), ReturnOne)])));

    private static Judgement Stack(Func<Term, Term> body)
    {
        var hole = new Binder("k", new U(FInt)) { IsLinear = true };
        return Total(new Lambda(hole, body(new Var(hole))), new Pi(hole, FInt));
    }

    private static U StackWithEarlyRow(bool isLinear) =>
        new(new Term.Uses(new Pi(new Binder("k", ThunkOf(FInt, Asks)) { IsLinear = isLinear }, FInt), Asks));

    private static Thunk AskingThunk(Term body) => new(body, ThunkOf(FInt, Asks));

    private static Judgement DroppingAnEffect(bool keepsIt)
    {
        var first = AskingThunk(new To(Asking, new("x", Int), ReturnOne));
        return Has(new Refl(first.Type, first), new Id(first.Type, first, keepsIt ? first : AskingThunk(ReturnOne)));
    }

    private static Judgement Unboxing(Term box, DataDeclaration family, Term part) =>
        Total(new Term.Match(box, Box(One), [new(new Pattern.Construct(new("_", Box(One)), family.Constructors[0], [Any(part)]), ReturnOne)]));

    private static Binder Resume(Term answer, Term row) => new("resume", TermFactory.ThunkType([new("answer", answer)], FInt, row));

    private static Judgement Handling(Func<Handler, Handler> change) => Total(new Handle(
        Asking, [], change(new([new(Effect("Ask"), [])], [], new("x", Int), ReturnOne, [new(Effect("Ask").Operations[0], [new("n", Int)], Resume(Int, Pure), ReturnOne)], FInt))));

    private static Judgement TyingAKnot(Term row)
    {
        var tie = Effect("Knot").Operations[0];
        return new(new Handle(ReturnOne, [], new([new(tie.Effect, [])], [], new("x", Int), ReturnOne, [new(tie, [], Resume(tie.Result, row), ReturnOne)], FInt)), FInt, row);
    }

    private static Judgement Kleisli(Term first, Term firstRow, Term row) =>
        new(new To(first, new("x", Int), ReturnOne) { Motive = new(new("z", ThunkOf(FInt, firstRow)), FInt) }, FInt, row, IsPlus: true);

    private static Judgement Coercing(bool forwards)
    {
        var (later, earlier) = (AskingThunk(ReturnOne), AskingThunk(Asking));
        var (from, to) = forwards ? (later, earlier) : (earlier, later);
        static Term Same(Thunk side) => new F(new Id(side.Type, side, side));
        return new(new Annotated(new Return(new Refl(from.Type, from)), Same(to)) { Coercion = new(Same(from), [One]) }, Same(to), RowOf(Builtins.Coerce), IsPlus: true);
    }
}
