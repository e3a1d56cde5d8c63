using Dcbpv.Generator.Core;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>The paper's <c>fig:depcbvtrans</c>: a type becomes a value type <c>Aᵛ</c>, and a term a computation of type <c>F Aᵛ</c>.</summary>
internal sealed class CallByValue : Translation
{
    public override bool SuspendsUnknown => false;

    /// <summary>Functions and products become thunks; the checker adds the <c>F</c> where a computation type is due.</summary>
    public override Expr Type(Expr type, Polarity polarity) => type is Expr.Arrow or Expr.Interface ? new ThunkType(Former(type)) : Former(type);

    /// <summary><c>U F A</c> is no source type: it is the <c>z</c> that stands for a term inside a type.</summary>
    public override bool Suspends(Value thunkBody) => thunkBody is Value.F;

    protected override ParameterSyntax Argument(ParameterSyntax parameter) =>
        parameter.Type is { } type && !IsUniverse(type) ? parameter with { Type = new ThunkType(ValueType(type)) } : parameter;
}
