using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>A value that is checked already, inside syntax that the checker writes itself.</summary>
internal sealed record Elaborated(Span Span, Typed Value) : Expr(Span)
{
    /// <summary>What the user wrote for it, if messages should say.</summary>
    public Expr? Written { get; init; }
}

/// <summary>A computation at the head of a spine whose type is known, so that it is checked and not inferred.</summary>
internal sealed record Ascribed(Expr Computation, Core.Value Type) : Expr(Computation.Span);

/// <summary>η-expansion, done on syntax so that the ordinary rules check the result.</summary>
internal static class Eta
{
    /// <summary><c>fn (x, y) => callee(x, y)</c>.</summary>
    public static Expr.Fn Expand(Expr callee, int arity, Scope scope) => Expand(callee.Span, arity, scope, arguments => new Expr.Call(callee.Span, callee, arguments, IsImplicit: false));

    public static Expr.Fn Expand(Span span, int arity, Scope scope, Func<IReadOnlyList<Expr>, Expr> body)
    {
        // No user can write a name with a prime.
        string Unused(string name) => scope.Locals.ContainsKey(name) ? Unused(name + "'") : name;
        var names = Enumerable.Range(1, arity).Select(i => new Identifier(Unused(arity == 1 ? "x'" : $"x{i}'"), span)).ToList();
        return new Expr.Fn(span, names.ConvertAll(name => new ParameterSyntax(name, null, IsImplicit: false)), body(names.ConvertAll(Expr (name) => new Expr.Name(span, name.Text))));
    }
}
