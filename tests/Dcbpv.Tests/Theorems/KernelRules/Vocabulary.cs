using Dcbpv.Generator.Core;
using Dcbpv.Generator.Elaboration;
using static Dcbpv.Generator.Core.Term;

namespace Dcbpv.Tests.Theorems.KernelRules;

/// <summary>A computation with the type and the row claimed for it.</summary>
internal sealed record Judgement(Term Computation, Term Type, Term Row, bool IsPlus = false);

/// <summary>Shorthands for building core terms by hand.</summary>
internal static class Vocabulary
{
    public static readonly Term Int = Builtins.Int;
    public static readonly Term Str = Builtins.String;
    public static readonly Term Pure = Builtins.Pure;
    public static readonly Term FInt = new F(Int);
    public static readonly Term One = new Number(1);
    public static readonly Term Word = new Text("word");
    public static readonly Term ReturnOne = new Return(One);

    private static readonly CheckedModule Declared = Checking.Accept("""
        data Box(n: Int) { Box(label: Int); }
        data Secret { Secret[hidden: Int]; }
        effect Ask { ask(n: Int): Int; }
        effect Cell(A: Type) { get(): A; }
        effect Knot { tie(): U(F(Int) uses Knot); }
        """);

    public static DataDeclaration Family(string name) => Declared.Declarations.OfType<DataDeclaration>().Single(data => data.Name == name);

    public static EffectDeclaration Effect(string name) => Declared.Declarations.OfType<EffectDeclaration>().Single(effect => effect.Name == name);

    public static Term Box(Term index) => new Data(Family("Box"), [index]);

    public static Term Boxed(Term index) => new Construct(Family("Box").Constructors[0], [index], [One]);

    public static Term Asking => new Perform(Effect("Ask").Operations[0], [], [One]);

    public static Term Asks => RowOf(Effect("Ask"));

    public static Term RowOf(params EffectDeclaration[] effects) => new Row([.. effects.Select(effect => new EffectUse(effect, []))], null);

    public static Term ThunkOf(Term type, Term row) => TermFactory.ThunkType([], type, row);

    public static Term So(bool truth) => new Data(Builtins.So, [TermFactory.Bool(truth)]);

    public static Pattern Any(Term type, bool isErased = false) => new Pattern.Any(new Binder("_", type, isErased: isErased));

    public static Judgement Total(Term computation, Term? type = null) => new(computation, type ?? FInt, Pure);

    public static Judgement Has(Term value, Term type) => Total(new Return(value), new F(type));

    /// <summary>That something is a type of values.</summary>
    public static Judgement IsType(Term type) => Has(type, Builtins.Type);

    public static T With<T>(Term type, Func<Binder, Term, T> body)
    {
        var binder = new Binder("x", type);
        return body(binder, new Var(binder));
    }

    /// <summary>A judgement under one more variable.</summary>
    public static Judgement Given(Term type, Func<Term, Judgement> inner, Plicity plicity = Plicity.Explicit)
    {
        var binder = new Binder("x", type, plicity);
        var body = inner(new Var(binder));
        return body with { Computation = new Lambda(binder, body.Computation), Type = new Pi(binder, body.Type) };
    }
}
