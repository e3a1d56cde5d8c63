using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Syntax;

internal abstract record Statement(Span Span)
{
    public sealed record Let(Span Span, PatternSyntax Pattern, Expr? Type, Expr Value) : Statement(Span);

    public sealed record Def(Span Span, DefSyntax Definition) : Statement(Span);

    /// <summary><c>M;</c></summary>
    public sealed record Run(Span Span, Expr Computation) : Statement(Span);
}
