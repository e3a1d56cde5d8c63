namespace Dcbpv.Generator.Core;

/// <summary>The part of the prelude that the calculus itself refers to. The rest is in <c>Library/Prelude.cbpv</c>.</summary>
internal static class Builtins
{
    public const string PreludeName = "Prelude";

    public static readonly Term Type = new Term.Universe(Polarity.Value, 0);
    public static readonly Term Nat = new Term.Primitive(PrimitiveType.Nat);
    public static readonly Term Int = new Term.Primitive(PrimitiveType.Int);
    public static readonly Term Byte = new Term.Primitive(PrimitiveType.Byte);
    public static readonly Term Char = new Term.Primitive(PrimitiveType.Char);
    public static readonly Term String = new Term.Primitive(PrimitiveType.String);
    public static readonly Term Effects = new Term.Primitive(PrimitiveType.Effects);
    public static readonly Term Pure = new Term.Row([], null);
    public static readonly Term UnitType = new Term.Sigma([]);
    public static readonly Term Unit = new Term.Tuple([], UnitType);

    public static readonly DataDeclaration Empty = new(Named("Empty"));
    public static readonly Term EmptyType = new Term.Data(Empty, []);

    public static readonly DataDeclaration Bool = new(Named("Bool"));
    public static readonly Term BoolType = new Term.Data(Bool, []);
    public static readonly Constructor False = new(Bool, 0, "false", default, null);
    public static readonly Constructor True = new(Bool, 1, "true", default, null);

    public static readonly DataDeclaration So = new(Named("So")) { Arguments = [new Binder("b", BoolType)] };
    public static readonly Constructor Oh = new(So, 0, "Oh", default, null) { ResultArguments = [new Term.Construct(True, [], [])] };

    /// <summary>
    /// The argument for a <c>requires</c>, which asks for the claim of its parameter to be proved. Writing that claim out would
    /// copy the other arguments, and so double the size of a term at each call in a chain.
    /// </summary>
    public static readonly Term Requirement = new Term.Construct(Oh, [], []);

    /// <summary>See <see cref="Reals"/>.</summary>
    public static readonly DataDeclaration Double = Opaque("Double", "bits");
    public static readonly DataDeclaration Decimal = Opaque("Decimal", "low", "high");

    public static readonly EffectDeclaration Div = new(Named("Div")) { IsPermission = true };
    public static readonly EffectDeclaration IO = new(Named("IO")) { IsPermission = true };

    /// <summary>Permits the coercions of dCBPV+, which handlers could otherwise turn into false proofs.</summary>
    public static readonly EffectDeclaration Coerce = new(Named("Coerce")) { IsPermission = true };

    public static readonly Definition ToText = Wrapping("toString", Operator.ToText, new Binder("n", Int), String);

    static Builtins()
    {
        Bool.Constructors = [False, True];
        So.Constructors = [Oh];
        foreach (var declaration in Declarations)
        {
            declaration.IsAdmitted = true;
        }
    }

    public static IEnumerable<Declaration> Declarations => [Empty, Bool, So, Double, Decimal, Div, IO, Coerce, ToText];

    /// <summary>Whether a module's name is one of those kept for the standard library.</summary>
    public static bool IsStandard(string module) => module == "Std" || module.StartsWith("Std.", StringComparison.Ordinal);

    private static Origin Named(string name) => new(PreludeName, name, default, Visibility.Module, null);

    private static DataDeclaration Opaque(string name, params string[] fields)
    {
        var data = new DataDeclaration(Named(name)) { IsOpaque = true };
        data.Constructors = [new Constructor(data, 0, Binder.Unnamed, default, null) { Fields = Array.ConvertAll(fields, field => new Binder(field, Int)) }];
        return data;
    }

    private static Definition Wrapping(string name, Operator @operator, Binder parameter, Term result) => new(Named(name))
    {
        Signature = new Signature([parameter], new Term.F(result), Pure, null),
        Body = new Term.Return(new Term.Operate(@operator, [new Term.Var(parameter)])),
    };
}
