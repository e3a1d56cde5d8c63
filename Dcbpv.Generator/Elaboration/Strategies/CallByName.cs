using Dcbpv.Generator.Core;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>The paper's <c>fig:depcbntrans</c>: a type becomes a computation type <c>Bⁿ</c>, and a variable a thunk of it.</summary>
internal sealed class CallByName : Translation
{
    public override bool SuspendsUnknown => true;

    /// <summary>Sums, pairs and identity types become <c>F</c> of their value types, which the checker adds.</summary>
    public override Expr Type(Expr type, Polarity polarity) =>
        IsUniverse(type) && type is Expr.Name universe ? universe with { Id = universe.Id == "Effects" ? universe.Id : "C" + universe.Id }
        : polarity == Polarity.Value ? new ThunkType(ComputationType(type))
        : Former(type);

    public override bool Suspends(Value thunkBody) => true;

    /// <summary><c>⟨M, N⟩ⁿ = return ⟨thunk Mⁿ, thunk Nⁿ⟩</c>, even where no type is expected.</summary>
    public override Expr Term(Expr term) => term is Expr.Tuple tuple
        ? tuple with { Items = [.. tuple.Items.Select(item => item with { Value = Suspended(item.Value) })] }
        : base.Term(term);

    protected override ParameterSyntax Parameter(ParameterSyntax parameter) =>
        parameter is { Type: null, IsImplicit: true } ? parameter with { Type = new Expr.Name(parameter.Name.Span, "CType") } : base.Parameter(parameter);

    protected override ParameterSyntax Argument(ParameterSyntax parameter) => Parameter(parameter);

    /// <summary><c>(let x be M in N)ⁿ = let x be thunk Mⁿ in Nⁿ</c>. A pattern is a match, which runs <c>M</c>.</summary>
    protected override Statement Statement(Statement statement) => statement switch
    {
        Statement.Let { Pattern: PatternSyntax.Name { Text: not "refl" }, Type: null } let => let with { Value = Suspended(let.Value) },
        Statement.Let { Pattern: not PatternSyntax.Name, Type: { } type } let => let with { Type = Former(type), Value = new Source(let.Value) },
        _ => base.Statement(statement),
    };

    private static Expr.Thunk Suspended(Expr term) => new(term.Span, new Source(term));
}
