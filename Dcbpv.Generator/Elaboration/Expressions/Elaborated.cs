using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>A value that is checked already, inside syntax that the checker writes itself.</summary>
internal sealed record Elaborated(Span Span, Typed Value) : Expr(Span);

/// <summary>η-expansion, done on syntax so that the ordinary rules check the result.</summary>
internal static class Eta
{
    /// <summary><c>fn (x, y) => callee(x, y)</c>.</summary>
    public static Expr.Fn Expand(Expr callee, int arity) => Expand(callee.Span, arity, arguments => new Expr.Call(callee.Span, callee, arguments, IsImplicit: false));

    public static Expr.Fn Expand(Span span, int arity, Func<IReadOnlyList<Expr>, Expr> body)
    {
        // No user can write these names, and the span keeps nested expansions apart.
        var names = Enumerable.Range(1, arity).Select(i => new Identifier($"x{i}'{span.Start}'{span.End}", span)).ToList();
        return new Expr.Fn(span, names.ConvertAll(name => new ParameterSyntax(name, null, IsImplicit: false)), body(names.ConvertAll(Expr (name) => new Expr.Name(span, name.Text))));
    }
}
